;; Neither write nor read needs stack for depth.
;; test: no-stress
;; test: env BROLGA_MAX_STACK=4M
(import (scheme base) (scheme write) (scheme read) (lib report))

(define deep
  (do ((depth 0 (+ depth 1))
       (x 'core (if (even? depth) (list x depth) (vector x))))
      ((= depth 200000) x)))

(for-each (lambda (print)
            (let ((port (open-output-string)))
              (print deep port)
              (let ((text (get-output-string port)))
                (show (string-length text) (equal? deep (read (open-input-string text)))))))
          (list write write-shared))
