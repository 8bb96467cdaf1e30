(use-modules (ice-9 rdelim))

(define (show-place port)
  (write (list (port-filename port) (port-line port) (port-column port)))
  (newline))

(call-with-input-string "one\ntwo three\n"
  (lambda (port)
    (show-place port)
    (read-line port)
    (read port)
    (show-place port)
    (unread-char #\o port)
    (show-place port)
    (read-line port)
    (show-place port)))

;; One line is longer than a port's buffer.
(with-output-to-file "long.txt"
  (lambda () (for-each write-line (list "a" (make-string 100000 #\b) "c d"))))

(call-with-input-file "long.txt"
  (lambda (port)
    (read port)
    (read port)
    (show-place port)
    (read port)
    (show-place port)))
