;;; SRFI 35: conditions, which are Guile's exception objects.

(define-library (srfi 35)
  (import (brolga core) (guile) (ice-9 exceptions) (only (srfi 1) find))
  (export (rename make-exception-type make-condition-type) (rename exception-type? condition-type?)
          make-condition (rename exception? condition?) condition-has-type? condition-ref
          (rename make-exception make-compound-condition) extract-condition define-condition-type
          condition (rename &exception &condition) &message
          (rename exception-with-message? message-condition?)
          (rename exception-message condition-message) (rename &error &serious)
          (rename error? serious-condition?) (rename &external-error &error)
          (rename external-error? error?))
  (begin
    (define (make-condition type . fields)
      (define (value-of name)
        (let loop ((rest fields))
          (cond ((null? rest) (error "no value is given for the field" name))
                ((eq? (car rest) name) (cadr rest))
                (else (loop (cddr rest))))))
      (apply (record-constructor type) (map value-of (record-type-fields type))))

    (define (condition-has-type? x type) ((exception-predicate type) x))
    (define (extract-condition x type) ((exception-accessor type identity) x))

    (define (condition-ref x field)
      (define (has-field? part) (memq field (record-type-fields (record-type-descriptor part))))
      (let ((part (or (find has-field? (simple-exceptions x)) (error "no part has the field" field))))
        ((record-accessor (record-type-descriptor part) field) part)))

    (define-syntax-rule (define-condition-type type parent predicate field ...)
      (define-exception-type type parent constructor predicate field ...))

    (define-syntax-rule (condition (type (field value) ...) ...)
      (make-exception (apply make-condition type (append (list 'field value) ...)) ...))))
