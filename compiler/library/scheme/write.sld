;;; Writing data.

(define-library (scheme write)
  (import (brolga core))
  (export display write write-shared write-simple))
