;;; SRFI 39: parameters. R7RS took it over.

(define-library (srfi 39)
  (import (brolga core))
  (export make-parameter parameterize))
