#lang racket

(define (newton f df guess #:tolerance [eps 1e-12] #:limit [limit 50])
  (define next (- guess (/ (f guess) (df guess))))
  (if (or (zero? limit) (< (abs (- next guess)) eps))
      next
      (newton f df next #:limit (sub1 limit) #:tolerance eps)))

(newton (λ (x) (- (* x x) 2)) (λ (x) (* 2 x)) 1.0)
(newton (λ (x) (- (* x x) 2)) (λ (x) (* 2 x)) 1 #:limit 2)

(define (mean . xs) (/ (apply + xs) (length xs)))
(define data '(2 4 4 4 5 5 7 9))
(define mu (apply mean data))
(sqrt (apply mean (map (λ (x) (sqr (- x mu))) data)))

(exact->inexact 22/7)
(list (exact-round 2.5) (round 7/2) (exact-floor -1.5) (sgn -3.2) (gcd 12 18) (expt 2 0.5) (expt 2/3 3))
(list 1e21 1e20 1.5e-7 (/ 1.0 0.0) (sqrt -9) (exp 0) (atan 1 1) (string->number "#xff") (integer-sqrt 99))
(quotient/remainder 17 5)
(number->string 255 2)
(~r 1234567.891 #:precision 1)
(~r (* 100 2/3) #:precision '(= 1))
(~r 255 #:base '(up 16) #:min-width 4 #:pad-string "0")
(~r 0.000012345 #:notation 'exponential #:precision 2)
(for/list ([d '(0 30 90)]) (~r (sin (degrees->radians d)) #:precision 3))
(bitwise-and (arithmetic-shift 1 70) (sub1 (expt 2 71)))
(random-seed 7)
(list (random 100) (random 1 7) (shuffle (range 6)))
(keyword-apply newton '(#:limit) '(0) (list sin cos 3.0))
