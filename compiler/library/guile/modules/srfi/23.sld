;;; SRFI 23, with Guile's own errors.

(define-library (srfi 23)
  (import (guile))
  (export error))
