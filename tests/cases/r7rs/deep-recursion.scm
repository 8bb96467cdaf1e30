;; test: no-stress
(import (scheme base) (scheme write) (scheme read) (scheme char) (scheme cxr) (scheme lazy)
        (scheme inexact) (scheme complex) (scheme case-lambda) (scheme process-context))
(define (show x) (write x) (newline))

(show (length (let build ((n 10000000)) (if (= n 0) '() (cons n (build (- n 1)))))))
