(define-library (lib greet)
  (import (scheme base))
  (export greet)
  (include "greet.scm"))
