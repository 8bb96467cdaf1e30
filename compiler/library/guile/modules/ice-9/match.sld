;;; Pattern matching. Patterns become nested tests, so a match costs what the `cond` would.

(define-library (ice-9 match)
  (import (brolga core) (guile) (only (srfi 1) any append-map delete-duplicates))
  (export match match-lambda match-lambda* match-let match-let* match-letrec match-define)
  (include "match/forms.scm")
  (include "match/patterns.scm"))
