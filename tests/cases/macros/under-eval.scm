(import (scheme base) (scheme eval) (scheme write))

(define env (environment '(scheme base) '(brolga syntax-case)))
(define (try form)
  (write (guard (e ((error-object? e) (error-object-message e))) (eval form env)))
  (newline))

(eval '(define (flip x) (syntax-case x () ((_ a b) #'(b a)))) env)
(eval '(define-syntax backwards flip) env)
(try '(backwards 5 -))
(try '(backwards 5))
(try `(backwards 4 ,(lambda (x) (* x x))))

(eval '(define (scale) 2) env)
(eval '(define-macro (scaled x) `(* ,(scale) ,x)) env)
(try '(scaled 21))
(eval '(define (scale) 3) env)
(try '(scaled 21))
