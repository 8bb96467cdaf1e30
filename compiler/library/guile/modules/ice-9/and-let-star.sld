;;; SRFI 2.

(define-library (ice-9 and-let-star)
  (import (srfi 2))
  (export and-let*))
