;; The error names the operation and its operands.
(import (scheme base) (scheme write))

(define (share total people) (modulo total (length people)))
(display (share 17 '()))
