;;; What has been written is taken once, and `flush-all-ports` reaches files.
(use-modules (rnrs io ports) (ice-9 receive))

(receive (port take) (open-bytevector-output-port)
  (put-u8 port 1)
  (write (take))
  (put-u8 port 2)
  (write (take)))

(receive (port take) (open-string-output-port)
  (put-string port "one")
  (write (take))
  (put-string port "two")
  (write (take)))

(define log (open-output-file "log.txt" #:encoding "utf-8"))
(display "kept" log)
(flush-all-ports)
(write (call-with-input-file "log.txt" get-string-all))

(setenv "BROLGA_CASE" "set")
(write (getenv "BROLGA_CASE"))
(unsetenv "BROLGA_CASE")
(write (getenv "BROLGA_CASE"))
(newline)
