;;; Sorts strings, pairs, records and integers, each by a procedure that the sort must call.

(import (scheme base) (scheme sort) (scheme write))

(define seed 1)

(define (random-list size convert)
  (do ((i 0 (+ i 1)) (items '() (cons (convert seed) items))) ((= i size) items)
    (set! seed (modulo (* seed 48271) 2147483647))))

(define-record-type item (make-item weight) item? (weight weight))

(define (lighter? a b) (< (weight a) (weight b)))
(define (nearer? a b) (< (abs (- a 1000000000)) (abs (- b 1000000000))))
(define (by-key? a b) (< (car a) (car b)))

(define (sum-of-least times)
  (do ((i 0 (+ i 1)) (sum 0 (+ sum (caar (list-sort by-key? (random-list 20 list))))))
      ((= i times) sum)))

(define (lightest-in-place v)
  (vector-sort! lighter? v)
  (weight (vector-ref v 0)))

(let* ((nearest (car (list-sort nearer? (random-list 1000000 values))))
       (lightest (lightest-in-place (list->vector (random-list 500000 make-item))))
       (first-word (car (list-sort string<? (random-list 300000 number->string)))))
  (write (list nearest lightest first-word (sum-of-least 100000)))
  (newline))
