;;; Copying an array.

(define-library (ice-9 arrays)
  (import (brolga core) (guile))
  (export array-copy)
  (begin
    (define (array-copy array)
      (let ((copy (apply make-typed-array (array-type array) *unspecified* (array-shape array))))
        (array-copy! array copy)
        copy))))
