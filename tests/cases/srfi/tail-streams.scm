;; A long walk along a stream keeps neither its head nor a chain of promises.
;; test: env BROLGA_MAX_HEAP=32M
(import (scheme base) (scheme write) (srfi 41))

(display (stream-ref (stream-filter (lambda (n) (zero? (modulo n 300000))) (stream-from 0)) 3))
(newline)
