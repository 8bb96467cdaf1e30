#lang racket/base
;; Looking into structs, and printing them as calls.

(provide struct->list make-constructor-style-printer)

(define (struct->list x)
  (check struct->list struct? "struct?" x)
  (visible-fields x '...))

(define ((make-constructor-style-printer name-of parts-of) x port mode)
  (put (phrase (if (eq? mode 0) "(" "#<") (name-of x) (if (eq? mode 0) "" ":")) port)
  (for ([part (parts-of x)])
    (put " " port)
    (print-value part port mode))
  (put (if (eq? mode 0) ")" ">") port))
