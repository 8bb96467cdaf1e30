(define-library (choice)
  (import (scheme base))
  (export choice)
  (begin (define choice 'last)))
