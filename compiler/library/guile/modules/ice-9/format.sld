;;; The default environment has the full `format` already.

(define-library (ice-9 format)
  (import (guile))
  (export format))
