(import (scheme base) (brolga c))

(define next-in-c (c-function "next_in_c" (int) int))

(c-export "next_in_scheme" (int) int (lambda (n) (+ n 1)))
(c-export "count_by_calling_c" (int) int
          (lambda (limit) (do ((n 0 (next-in-c n))) ((>= n limit) n))))
