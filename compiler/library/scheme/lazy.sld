;;; Promises.

(define-library (scheme lazy)
  (import (brolga core))
  (export delay delay-force force make-promise promise?))
