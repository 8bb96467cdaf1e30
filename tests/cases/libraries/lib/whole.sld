(define-library (lib whole)
  (include-library-declarations "parts/declarations.scm")
  (cond-expand
    ((and r7rs (not no-such-feature) (library (scheme char)))
     (import (scheme char))
     (begin (define (loud text) (string-upcase text))))
    (else (import (no such library))))
  (include-ci "parts/capitals.scm"))
