;;; Reading data.

(define-library (scheme read)
  (import (brolga core))
  (export read))
