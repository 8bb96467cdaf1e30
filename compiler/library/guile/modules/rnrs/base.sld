;;; What R6RS's base library adds to the default environment.

(define-library (rnrs base)
  (import (brolga core) (guile) (ice-9 exceptions))
  (export assert assertion-violation (rename r6rs-error error) exact inexact boolean=? symbol=?
          infinite? vector-map vector-for-each let-values let*-values
          (rename euclidean-quotient div) (rename euclidean-remainder mod)
          (rename euclidean/ div-and-mod) (rename centered-quotient div0)
          (rename centered-remainder mod0) (rename centered/ div0-and-mod0))
  (begin
    (define (raise-described kind who message irritants)
      (raise-exception
       (apply make-exception
              kind
              `(,@(if who (list (make-exception-with-origin who)) '())
                ,(make-exception-with-message message)
                ,(make-exception-with-irritants irritants)))))

    (define (r6rs-error who message . irritants)
      (raise-described (make-external-error) who message irritants))

    (define (assertion-violation who message . irritants)
      (raise-described (make-assertion-failure) who message irritants))

    (define-syntax-rule (assert test)
      (or test
          (raise-exception
           (make-exception (make-assertion-failure)
                           (make-exception-with-message
                            (simple-format #f "assertion failed: ~s" 'test))))))))
