#lang racket/base
;; Joining byte strings.

(require (only-in racket/list add-between))

(provide bytes-append* bytes-join)

(define (bytes-append* . parts) (apply bytes-append (apply list* parts)))
(define (bytes-join parts separator) (bytes-append* (add-between parts separator)))
