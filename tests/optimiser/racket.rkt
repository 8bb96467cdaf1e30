#lang racket/base
;;; `for` becomes the loop, and `match` the tests, that one would write by hand.

(require racket/match)

;; over-range has: if fx<
;; over-range lacks: closure
;; over-range lacks: call unknown
;; over-range lacks: record
(define (over-range n) (for/fold ([sum 0]) ([i (in-range n)]) (+ sum i)))

;; over-list has: cdr
;; over-list lacks: closure
;; over-list lacks: call unknown
;; over-list lacks: cons
(define (over-list items) (for/sum ([x (in-list items)]) x))

;; A sequence whose kind can be inferred needs no `in-` form.
;; over-count lacks: pair?
;; over-count lacks: call unknown
(define (over-count items) (for/last ([i (vector-length items)]) i))

;; nested lacks: call
;; nested lacks: closure
;; nested lacks: overflow
(define (nested n) (for*/or ([i (in-range 10)] [j (in-range i)] #:when (eq? j n)) i))

(struct point (x y))

;; by-shape has: if record?
;; by-shape lacks: call
;; by-shape lacks: closure
;; by-shape lacks: check
(define (by-shape x)
  (match x
    [(list 'negate a) a]
    [`(add ,a ,b) (cons a b)]
    [(point x 0) x]
    [(? symbol?) 1]
    [_ #f]))

;; by-constant has: switch
;; by-constant lacks: call
(define (by-constant x) (match x ['a 1] ['b 2] [(or 'c 'd) 3] [5 4] [_ 0]))

(write (list over-range over-list over-count nested point by-shape by-constant))
