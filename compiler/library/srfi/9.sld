;;; SRFI 9: records. R7RS took it over.

(define-library (srfi 9)
  (import (brolga core))
  (export define-record-type))
