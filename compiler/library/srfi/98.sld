;;; SRFI 98: environment variables. R7RS took it over.

(define-library (srfi 98)
  (import (brolga core))
  (export get-environment-variable get-environment-variables))
