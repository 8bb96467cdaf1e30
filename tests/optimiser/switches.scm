;;; Comparisons of one variable with constants become a switch.

;; symbols has: switch
(define (symbols x) (case x ((a) 1) ((b) 2) ((c) 3) ((d) 4) ((e) 5) (else 0)))

;; chain has: switch
(define (chain x)
  (cond ((eqv? x #\a) 1) ((eqv? x #\g) 2) ((eqv? x #\m) 3) ((eqv? x #\s) 4) ((eqv? x #\z) 5) (else 0)))

;; sparse has: switch
(define (sparse n)
  (cond ((= n 1) 'a) ((= n 100) 'b) ((= n 5000) 'c) ((= n 70000) 'd) ((= n -9) 'e) (else 'f)))

;; An effect between the tests must keep its place.
;; interrupted lacks: switch
(define (interrupted x f)
  (cond ((eq? x 'a) 1) ((begin (f) (eq? x 'b)) 2) ((begin (f) (eq? x 'c)) 3)
        ((begin (f) (eq? x 'd)) 4) ((begin (f) (eq? x 'e)) 5) (else 0)))

;; Numbers in boxes are not `eq?` to their equals.
;; boxed lacks: switch
(define (boxed x) (case x ((1/2) 1) ((1/3) 2) ((1/4) 3) ((1/5) 4) ((1/6) 5) (else 0)))

(write (list symbols chain sparse interrupted boxed))
