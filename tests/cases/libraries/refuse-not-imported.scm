;; A program sees only what it imports.
(import (scheme base))
(display 1)
