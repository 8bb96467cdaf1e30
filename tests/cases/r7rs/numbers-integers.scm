;; Exact integers and ratios obey the laws of arithmetic on each side of every change of representation.
;; test: no-stress
(import (scheme base) (scheme write))

(define magnitudes
  (append '(0 1 2 3 10)
          (apply append
                 (map (lambda (bits) (let ((power (expt 2 bits))) (list (- power 1) power (+ power 1))))
                      '(30 53 60 63 64 128 320 1100)))
          (list (expt 3 50) (expt 7 500))))
(define integers (append magnitudes (map - (cdr magnitudes))))

(define checked 0)
(define-syntax law
  (syntax-rules ()
    ((_ (operand ...) claim ...)
     (begin (begin (set! checked (+ checked 1))
                   (unless claim (write (list 'claim operand ...)) (newline)))
            ...))))

(define (for-pairs visit numbers)
  (for-each (lambda (a) (for-each (lambda (b) (visit a b)) numbers)) numbers))

(define (check-field a b)
  (law (a b)
    (eqv? (- (+ a b) b) a)
    (eqv? (+ (- a b) b) a)
    (eqv? (* (+ a b) (- a b)) (- (square a) (square b)))
    (eq? (< a b) (negative? (- a b)))
    (eq? (>= a b) (not (< a b)))
    (eq? (= a b) (zero? (- a b)))
    (eqv? (+ (max a b) (min a b)) (+ a b))
    (or (zero? b) (eqv? (* (/ a b) b) a))))

(define (check-division a b)
  (let-values (((tq tr) (truncate/ a b)) ((fq fr) (floor/ a b)))
    (law (a b)
      (eqv? a (+ (* tq b) tr))
      (eqv? a (+ (* fq b) fr))
      (and (< (abs tr) (abs b)) (not (negative? (* tr a))))
      (and (< (abs fr) (abs b)) (not (negative? (* fr b))))
      (eqv? tq (truncate (/ a b)))
      (eqv? fq (floor (/ a b)))
      (eqv? (* (gcd a b) (lcm a b)) (abs (* a b)))
      (eqv? (denominator (/ a b)) (quotient (abs b) (gcd a b))))))

(for-pairs (lambda (a b)
             (check-field a b)
             (unless (zero? b) (check-division a b)))
           integers)

(for-pairs check-field
           (list 0 1 -6 1/2 -1/2 5/6 -7/10 9/4 (/ (expt 2 60) -3) (/ 3 (expt 2 60)) (/ (expt 6 70) (expt 35 30))))

(for-each (lambda (n)
            (let-values (((root rest) (exact-integer-sqrt (abs n))))
              (law (n)
                (and (eqv? (abs n) (+ (square root) rest)) (<= 0 rest (* 2 root)))
                (eq? (odd? n) (= 1 (modulo n 2)))
                (eqv? n (string->number (number->string n 7) 7)))))
          integers)

(write checked)
(newline)
(write (list (expt 2 100) (* 99999999999 -99999999999) (modulo (- (expt 10 30)) 97) (gcd (expt 6 40) (expt 10 30))))
(newline)
(write (do ((k 1 (+ k 1)) (sum 0 (+ sum (/ k)))) ((> k 50) sum)))
(newline)
