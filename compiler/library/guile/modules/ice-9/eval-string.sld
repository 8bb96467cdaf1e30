;;; The default environment has `eval-string` already.

(define-library (ice-9 eval-string)
  (import (guile))
  (export eval-string))
