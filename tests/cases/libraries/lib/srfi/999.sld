(define-library (srfi 999)
  (import (scheme base))
  (export where)
  (begin (define where (list 'srfi))))
