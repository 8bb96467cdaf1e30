;;; SRFI 11: binding multiple values. R7RS took it over.

(define-library (srfi 11)
  (import (brolga core))
  (export let-values let*-values))
