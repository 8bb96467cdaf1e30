;; Every numeric procedure raises an error, which a handler can catch, on a wrong argument in any position.
(import (scheme base) (scheme complex) (scheme inexact) (scheme write))

(define refused 0)

(define (expect-error procedure . arguments)
  (guard (condition ((error-object? condition) (set! refused (+ refused 1))))
    (call-with-values (lambda () (apply procedure arguments))
      (lambda results
        (write (list procedure arguments 'gave results))
        (newline)))))

;; Puts each wrong value in each position, among arguments that are otherwise right.
(define (expect-errors wrong-values arities . procedures)
  (define (each visit items) (for-each visit items))
  (each (lambda (procedure)
          (each (lambda (arity)
                  (do ((position 0 (+ position 1))) ((= position arity))
                    (each (lambda (wrong)
                            (let ((arguments (make-list arity 3)))
                              (list-set! arguments position wrong)
                              (apply expect-error procedure arguments)))
                          wrong-values)))
                arities))
        procedures))

(define non-numbers '(a "1" #f (1)))
(define non-reals (append '(1+i 1.0+0.0i) non-numbers))
(define non-rationals (append '(+inf.0 +nan.0) non-reals))
(define non-integers (append '(1/2 1.5) non-rationals))

(expect-errors non-numbers '(1 2 3 4 5) + - * / =)
(expect-errors non-numbers '(1) zero? exact? inexact? finite? infinite? nan? exact inexact square sqrt
               exp log sin cos tan asin acos atan real-part imag-part magnitude angle number->string)
(expect-errors non-numbers '(2) expt log number->string)
(expect-errors non-reals '(1 2 3 4) < > <= >= max min)
(expect-errors non-reals '(1) positive? negative? abs floor ceiling truncate round)
(expect-errors non-reals '(2) rationalize atan make-rectangular make-polar)
(expect-errors non-rationals '(1) numerator denominator)
(expect-errors non-integers '(1) odd? even? exact-integer-sqrt)
(expect-errors non-integers '(1 2 3) gcd lcm)

(for-each (lambda (divide)
            (expect-errors non-integers '(2) divide)
            (expect-error divide 1 0)
            (expect-error divide 1 0.0)
            (expect-error divide (expt 10 30) 0))
          (list quotient remainder modulo truncate/ truncate-quotient truncate-remainder
                floor/ floor-quotient floor-remainder))

(for-each (lambda (call) (apply expect-error call))
          `((,/ 0) (,/ 1/2 0) (,/ +i 0) (,expt 0 -1) (,atan 0 0) (,atan -i) (,exact +inf.0) (,exact +nan.0)
            (,exact-integer-sqrt -1) (,exact-integer-sqrt 4.0) (,expt 2 ,(expt 10 12)) (,expt 2/3 ,(expt 10 30))
            (,number->string 1 1) (,number->string 1 37) (,string->number "1" 0) (,string->number 1)))

(write refused)
(newline)
