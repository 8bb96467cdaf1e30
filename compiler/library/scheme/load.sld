;;; Running a source file.

(define-library (scheme load)
  (import (brolga eval))
  (export load))
