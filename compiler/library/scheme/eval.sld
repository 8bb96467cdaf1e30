;;; Running data as code.

(define-library (scheme eval)
  (import (brolga core))
  (export environment eval))
