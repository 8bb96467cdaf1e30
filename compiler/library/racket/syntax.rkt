#lang racket/base
;; Helpers for writing macros.

(provide format-id format-symbol generate-temporary with-syntax*)

(define (format-symbol template . parts) (string->symbol (apply format template (map syntax->datum parts))))

(define (format-id context template #:source [source #f] #:subs? [subs? #f] . parts)
  (datum->syntax context (apply format-symbol template parts)))

(define (generate-temporary [base #f]) (car (generate-temporaries '(temporary))))

(define-syntax with-syntax*
  (syntax-rules ()
    [(_ () body ...) (let () body ...)]
    [(_ (first rest ...) body ...) (with-syntax (first) (with-syntax* (rest ...) body ...))]))
