;;; Procedures that choose a clause by the number of their arguments.

(define-library (scheme case-lambda)
  (import (brolga core))
  (export case-lambda))
