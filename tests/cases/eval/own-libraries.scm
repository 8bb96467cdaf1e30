;; The executable carries the libraries that the program was compiled with.
(define-library (inline)
  (import (scheme base))
  (export name)
  (begin (define name 'brolga)))

(import (scheme base) (scheme write) (scheme eval) (lib greet))
(write (eval '(greet name) (environment '(lib greet) '(inline))))
(newline)
