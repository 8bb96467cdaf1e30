;;; The environment that `load` uses and definitions may change.

(define-library (scheme repl)
  (import (brolga eval))
  (export interaction-environment))
