;;; Computer algebra on polynomials with exact coefficients: bignums and rationals.

(import (scheme base) (scheme write))

;; A polynomial is its coefficients, from the constant term up.

(define (add p q)
  (cond ((null? p) q)
        ((null? q) p)
        (else (cons (+ (car p) (car q)) (add (cdr p) (cdr q))))))

(define (scale k p) (map (lambda (c) (* k c)) p))

(define (multiply p q)
  (if (null? p)
      '()
      (add (scale (car p) q) (cons 0 (multiply (cdr p) q)))))

(define (power p n)
  (cond ((= n 1) p)
        ((even? n) (let ((half (power p (quotient n 2)))) (multiply half half)))
        (else (multiply p (power p (- n 1))))))

(define (evaluate p x)
  (if (null? p) 0 (+ (car p) (* x (evaluate (cdr p) x)))))

(define (integrate p from to)
  (let ((antiderivative (cons 0 (let loop ((p p) (degree 1))
                                  (if (null? p) '() (cons (/ (car p) degree) (loop (cdr p) (+ degree 1))))))))
    (- (evaluate antiderivative to) (evaluate antiderivative from))))

(define (legendre degree)
  (let loop ((n 1) (previous '(1)) (current '(0 1)))
    (if (= n degree)
        current
        (loop (+ n 1)
              current
              (scale (/ 1 (+ n 1))
                     (add (scale (+ n n 1) (cons 0 current)) (scale (- n) previous)))))))

(define (show x) (write x) (newline))

;; The square of the Legendre polynomial of degree n has the integral 2/(2n+1).
(show (map (lambda (n) (integrate (power (legendre n) 2) -1 1)) '(10 30 50 70 80 90 100)))

;; In how many ways can 200 dice show 700?
(show (list-ref (power '(0 1 1 1 1 1 1) 200) 700))
