;;; SRFI 17: `set!` on a call. The default environment has it already.

(define-library (srfi 17)
  (import (guile))
  (export setter getter-with-setter))
