;;; Running a source file.

(define-library (scheme load)
  (import (brolga core))
  (export load))
