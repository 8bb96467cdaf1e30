;;; SRFI 6: string ports. R7RS took it over.

(define-library (srfi 6)
  (import (brolga core))
  (export open-input-string open-output-string get-output-string))
