;; Output that cannot be flushed at the end makes the program fail.
;; test: no-place
(import (scheme base) (scheme file))

(write-string "lost" (open-output-file "/dev/full"))
