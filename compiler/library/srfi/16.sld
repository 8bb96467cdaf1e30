;;; SRFI 16: procedures of several arities. R7RS took it over.

(define-library (srfi 16)
  (import (brolga core))
  (export case-lambda))
