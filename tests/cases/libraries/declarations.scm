;; Every kind of declaration. A file is included relative to the one that names it.
(import (scheme base) (scheme write) (lib whole))
(define (show x) (write x) (newline))

(show (list (loud "a") greeting depth))
(show (let () (include "lib/parts/nested.scm") (* depth 10)))
