;;; Running data as code.

(define-library (scheme eval)
  (import (brolga eval))
  (export environment eval))
