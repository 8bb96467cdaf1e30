;; test: no-stress
;; test: env BROLGA_MAX_STACK=8M
(import (scheme base) (scheme write))
(define (depth n) (+ 1 (depth (+ n 1))))
(display "before\n")
(display (depth 0))
