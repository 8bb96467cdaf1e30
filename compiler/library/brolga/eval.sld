;;; `eval` and its environments. The last three exports are for code that the expander writes.

(define-library (brolga eval)
  (import (brolga core))
  (export eval load environment interaction-environment scheme-report-environment null-environment
          share-top-level! deferred-value set-deferred!)
  (include "../eval/session.scm")
  (include "../eval/cells.scm")
  (include "../eval/environments.scm")
  (include "../eval/evaluator.scm"))
