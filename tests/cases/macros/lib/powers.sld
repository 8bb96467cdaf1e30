(define-library (lib powers)
  (import (scheme base) (brolga syntax-case))
  (export power)
  (begin
    (define (product x n) (if (= n 0) #'1 #`(* #,x #,(product x (- n 1)))))
    (define-syntax power
      (lambda (form)
        (syntax-case form ()
          ((_ x n) #`(let ((base x)) #,(product #'base (syntax->datum #'n)))))))))
