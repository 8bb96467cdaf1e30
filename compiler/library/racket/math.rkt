#lang racket/base
;; More procedures on numbers.

(provide pi sqr sgn conjugate nan? infinite? sinh cosh tanh exact-round exact-floor exact-ceiling
         exact-truncate degrees->radians radians->degrees order-of-magnitude positive-integer?
         negative-integer? nonpositive-integer? nonnegative-integer?
         (rename-out [exact-nonnegative-integer? natural?]))

(define pi 3.141592653589793)
(define (sqr z) (* z z))
(define (conjugate z) (make-rectangular (real-part z) (- (imag-part z))))
(define (degrees->radians x) (* x (/ pi 180)))
(define (radians->degrees x) (* x (/ 180 pi)))

(define (sgn x)
  (cond [(> x 0) (if (exact? x) 1 1.0)] [(< x 0) (if (exact? x) -1 -1.0)] [else x]))

(define (sinh x) (if (eq? x 0) 0 (%libm "sinh" (inexact x))))
(define (cosh x) (%libm "cosh" (inexact x)))
(define (tanh x) (if (eq? x 0) 0 (%libm "tanh" (inexact x))))

(define (exact-round x) (exact (round x)))
(define (exact-floor x) (exact (floor x)))
(define (exact-ceiling x) (exact (ceiling x)))
(define (exact-truncate x) (exact (truncate x)))

(define (positive-integer? x) (and (integer? x) (> x 0)))
(define (negative-integer? x) (and (integer? x) (< x 0)))
(define (nonpositive-integer? x) (and (integer? x) (<= x 0)))
(define (nonnegative-integer? x) (and (integer? x) (>= x 0)))

(define (order-of-magnitude x)
  (check order-of-magnitude positive? "(and/c real? positive?)" x)
  (let search ([x (exact x)] [power 0])
    (cond [(>= x 10) (search (/ x 10) (+ power 1))] [(< x 1) (search (* x 10) (- power 1))] [else power])))
