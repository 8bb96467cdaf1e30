;;; SRFI 8: binding multiple values.

(define-library (srfi 8)
  (import (brolga core))
  (export receive)
  (begin
    (define-syntax receive
      (syntax-rules ()
        ((_ formals producer first rest ...) (let-values ((formals producer)) first rest ...))))))
