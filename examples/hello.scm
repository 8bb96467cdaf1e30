;;; The smallest program: brolga run examples/hello.scm

(import (scheme base) (scheme write))

(display "Hello, world!")
(newline)
