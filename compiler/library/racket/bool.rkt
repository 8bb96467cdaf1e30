#lang racket/base
;; Booleans.

(provide true false false? boolean=? symbol=? nand nor implies xor)

(define true #t)
(define false #f)
(define (false? x) (not x))
(define (xor a b) (if a (and (not b) a) b))

(define-syntax-rule (nand test ...) (not (and test ...)))
(define-syntax-rule (nor test ...) (not (or test ...)))
(define-syntax-rule (implies test result) (if test result #t))
