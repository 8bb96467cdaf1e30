;;; SRFI 87: `=>` in the clauses of `case`. R7RS took it over.

(define-library (srfi 87)
  (import (brolga core))
  (export case else =>))
