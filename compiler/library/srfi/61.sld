;;; SRFI 61: the clause `(generator guard => receiver)`, which the standard `cond` takes already.

(define-library (srfi 61)
  (import (brolga core))
  (export cond))
