;; test: no-stress
;; test: env BROLGA_MAX_HEAP=32M
(import (scheme base) (scheme write))
(display "before\n")
(let grow ((kept '()))
  (if (procedure? kept) (display kept) (grow (cons (make-vector 10 kept) kept))))
