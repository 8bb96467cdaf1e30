#lang racket
;; Tables and sets are visited in Racket's order.

(for ([keys (list (map sqr (range 20)) (string->list "hello, world") '("pear" "fig" "plum" "kiwi" "lime")
                  '(a "b" 3 #\c) '((1 2) (3 4) (0 0) (5 5)))])
  (define entries (map (lambda (key) (cons key key)) keys))
  (for ([table (list (make-hash entries) (make-immutable-hash entries))])
    (writeln (for/list ([(key value) table]) key))
    (writeln (hash-values table))
    (println table))
  (println (list->set keys)))
