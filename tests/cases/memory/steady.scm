;;; Loops that keep nothing run in a small heap, however much they allocate.
;; test: no-stress
;; test: env BROLGA_MAX_HEAP=24M
(import (scheme base) (scheme lazy) (scheme write))

(define (show x) (write x) (newline))

(define (from n) (delay (cons n (from (+ n 1)))))
(define (drop stream count)
  (if (zero? count) stream (drop (cdr (force stream)) (- count 1))))
(show (car (force (drop (from 0) 2000000))))

(define (through k) k)
(show (let loop ((n 0))
        (if (< n 2000000) (loop (+ 1 (call/cc (lambda (k) ((through k) n))))) n)))

(show (let loop ((n 0) (size 0))
        (if (< n 500) (loop (+ n 1) (vector-length (make-vector 100000 n))) size)))

(show (let loop ((n 0) (last #f))
        (if (< n 500000) (loop (+ n 1) (string->symbol (number->string n))) last)))
