;;; SRFI 23: errors. R7RS took it over.

(define-library (srfi 23)
  (import (brolga core))
  (export error))
