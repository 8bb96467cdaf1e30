;;; Replacing within strings.

(define-library (ice-9 string-fun)
  (import (brolga core) (guile))
  (export string-replace-substring)
  (begin
    (define (string-replace-substring text old new)
      (let loop ((start 0) (parts '()))
        (let ((found (and (not (string-null? old)) (string-contains text old start))))
          (if found
              (loop (+ found (string-length old)) (cons* new (substring text start found) parts))
              (string-concatenate-reverse parts (substring text start))))))))
