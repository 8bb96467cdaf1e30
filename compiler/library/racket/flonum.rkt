#lang racket/base
;; Arithmetic on flonums, which is that of SRFI 144, and vectors of them.

(require srfi/144 (only-in srfi/4 f64vector f64vector? make-f64vector f64vector-length f64vector-ref f64vector-set!))

(provide fl+ fl- fl* fl/ flabs flmin flmax flsqrt flexp fllog flexpt flsin flcos fltan flasin flacos
         flatan flfloor flceiling flround fltruncate ->fl fl->exact-integer make-flvector
         (rename-out [fl=? fl=] [fl<? fl<] [fl>? fl>] [fl<=? fl<=] [fl>=? fl>=] [f64vector flvector]
                     [f64vector? flvector?] [f64vector-length flvector-length]
                     [f64vector-ref flvector-ref] [f64vector-set! flvector-set!]))

(define (->fl n) (inexact (%check 'exact-integer n)))
(define (fl->exact-integer x) (%check 'exact-integer (exact (%check 'flonum x))))
(define (make-flvector size [fill 0.0]) (make-f64vector size fill))
