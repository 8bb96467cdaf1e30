#lang racket/base
;; Procedures on any sequence of single values.

(require racket/stream)

(provide empty-sequence sequence->list sequence->stream sequence-length sequence-ref sequence-tail
         sequence-map sequence-filter sequence-fold sequence-for-each sequence-count sequence-andmap
         sequence-ormap (rename-out [in-sequences sequence-append]) in-slice
         sequence-add-between in-syntax)

(define empty-sequence '())

(define (sequence->list items) (for/list ([x items]) x))
(define (sequence-length items) (for/sum ([x items]) 1))
(define (sequence-count test items) (for/sum ([x items]) (if (test x) 1 0)))
(define (sequence-fold combine seed items) (for/fold ([result seed]) ([x items]) (combine result x)))
(define (sequence-for-each visit items) (for ([x items]) (visit x)))
(define (sequence-andmap test items) (for/and ([x items]) (test x)))
(define (sequence-ormap test items) (for/or ([x items]) (test x)))

(define (sequence->stream items)
  (let ([cursor (open-sequence items)])
    (let next ()
      (stream-lazy (if (more-in? cursor) (let ([x (take-from cursor)]) (stream-cons x (next))) '())))))

(define (sequence-ref items index) (stream-ref (sequence->stream items) index))

(define-syntax-rule (by-stream operation) (sequence-of (open-sequence operation)))

(define (sequence-tail items count) (by-stream (stream-tail (sequence->stream items) count)))
(define (sequence-map convert items) (by-stream (stream-map convert (sequence->stream items))))
(define (sequence-filter keep? items) (by-stream (stream-filter keep? (sequence->stream items))))

(define (in-slice size items)
  (sequence-of (let ([cursor (open-sequence items)])
                 (producing-cursor (lambda ()
                                     (for/list ([at (in-range size)] #:break (not (more-in? cursor)))
                                       (take-from cursor)))
                                   null?))))

(define (sequence-add-between items separator) (by-stream (stream-add-between (sequence->stream items) separator)))
(define (in-syntax form) (in-list form))
