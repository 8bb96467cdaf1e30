;;; The default environment has `copy-tree` already.

(define-library (ice-9 copy-tree)
  (import (guile))
  (export copy-tree))
