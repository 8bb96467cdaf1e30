;; Ports that are never closed give back their descriptors, and lose no output.
;; test: no-stress
(import (scheme base) (scheme file) (scheme read) (scheme write) (lib report))

(write 'kept (open-output-file "dropped"))
(do ((count 0 (+ count 1))) ((= count 30000))
  (open-input-file "dropped"))
(show (call-with-input-file "dropped" read))
