;; The executable carries the libraries that its calls to `environment` name.
(define-library (inline)
  (import (scheme base))
  (export name)
  (begin (define name 'brolga)))

(import (scheme base) (scheme write) (scheme eval))
(write (eval '(greet name) (environment '(only (lib greet) greet) '(inline))))
(newline)
