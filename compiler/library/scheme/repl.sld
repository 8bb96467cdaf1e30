;;; The environment that `load` uses and definitions may change.

(define-library (scheme repl)
  (import (brolga core))
  (export interaction-environment))
