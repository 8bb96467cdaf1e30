;;; Sorts long and short lists and vectors, of integers, flonums and records.

(import (scheme base) (scheme sort) (scheme write))

(define seed 1)

(define (random-list size convert)
  (do ((i 0 (+ i 1)) (items '() (cons (convert seed) items))) ((= i size) items)
    (set! seed (modulo (* seed 48271) 2147483647))))

(define-record-type item (make-item weight) item? (weight weight))

(define (lighter? a b) (< (weight a) (weight b)))

(define (sum-of-least times)
  (do ((i 0 (+ i 1)) (sum 0 (+ sum (car (list-sort < (random-list 20 values))))))
      ((= i times) sum)))

(define (median-in-place v)
  (vector-sort! > v)
  (vector-ref v (quotient (vector-length v) 2)))

(write (list (list-ref (list-sort < (random-list 1000000 values)) 500000)
             (median-in-place (list->vector (random-list 1000000 values)))
             (exact (vector-ref (vector-sort < (list->vector (random-list 300000 inexact))) 10))
             (weight (car (list-sort lighter? (random-list 300000 make-item))))
             (sum-of-least 100000)))
(newline)
