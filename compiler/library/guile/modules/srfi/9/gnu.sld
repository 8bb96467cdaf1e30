;;; Guile's additions to records: printers, and setters that make a changed copy.

(define-library (srfi 9 gnu)
  (import (brolga core) (guile))
  (export set-record-type-printer! define-immutable-record-type set-field set-fields)
  (begin
    (define-syntax-rule (define-immutable-record-type type constructor predicate
                          (field accessor setter ...) ...)
      (begin (define-record-type type constructor predicate (field accessor) ...)
             (define-setter accessor setter ...) ...))

    (define-syntax define-setter
      (syntax-rules ()
        ((_ accessor) (begin))
        ((_ accessor setter) (define (setter record value) (copy-record-with record accessor value)))))

    (define-syntax set-field
      (syntax-rules ()
        ((_ record () value) value)
        ((_ record (accessor . inner) value)
         (let ((old record)) (copy-record-with old accessor (set-field (accessor old) inner value))))))

    (define-syntax set-fields
      (syntax-rules ()
        ((_ record) record)
        ((_ record (path value) . more) (set-fields (set-field record path value) . more))))))
