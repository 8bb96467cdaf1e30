;;; SRFI 0: code chosen by features. R7RS took it over.

(define-library (srfi 0)
  (import (brolga core))
  (export cond-expand))
