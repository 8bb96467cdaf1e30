;; equal? ends on cycles, does not unfold sharing, and needs no stack for depth.
;; test: no-stress
;; test: env BROLGA_MAX_STACK=4M
(import (scheme base) (lib report))

(define (iterate count step x)
  (if (= count 0) x (iterate (- count 1) step (step x))))

(define (ring count last)
  (let* ((end (list last))
         (start (iterate (- count 1) (lambda (rest) (cons 'a rest)) end)))
    (set-cdr! end start)
    start))

(show (equal? (ring 1 'a) (ring 3 'a)) (equal? (ring 10007 'a) (ring 10009 'a))
      (equal? (ring 10007 'a) (ring 50000 'b)))

(define (knot count leaf)
  (let* ((inner (vector #f #f leaf))
         (outer (iterate count (lambda (x) (vector x x 'a)) inner)))
    (vector-set! inner 0 outer)
    (vector-set! inner 1 inner)
    outer))

(show (equal? (knot 1000 'a) (knot 777 'a)) (equal? (knot 1000 'b) (knot 1000 'b))
      (equal? (knot 1000 'a) (knot 1000 'b)))

;; Each level holds the two before it, so the tree is as big as a Fibonacci number.
(define (lattice depth leaf)
  (iterate depth (lambda (x) (list x (car x))) (list leaf)))

(show (equal? (lattice 500 "a") (lattice 500 (string #\a)))
      (equal? (list (lattice 500 "a") 1) (list (lattice 500 "a") 2))
      (equal? (lattice 500 "a") (lattice 500 "b")))

(define (nest depth leaf)
  (iterate depth (lambda (x) (list x 0)) leaf))

(show (equal? (nest 300000 'a) (nest 300000 'a)) (equal? (nest 300000 'a) (nest 300000 'b)))
