(import (scheme base) (scheme write) (lib report))

(define (kinds port)
  (list (port? port) (input-port? port) (output-port? port) (textual-port? port) (binary-port? port)))

(show (kinds (open-input-string "")) (kinds (open-output-bytevector)) (kinds "port"))

(let ((port (open-input-string "aλ😀bcd\n\r\n\rlast")))
  (show (peek-char port) (read-char port) (peek-char port) (read-char port) (read-string 0 port)
        (read-string 2 port) (char-ready? port) (read-line port) (read-line port) (read-line port)
        (read-string 9 port) (read-string 1 port) (read-line port) (peek-char port) (read-char port)))

(let ((port (open-input-bytevector #u8(1 2 3 4 5 200))) (target (make-bytevector 4 0)))
  (show (peek-u8 port) (read-u8 port) (u8-ready? port) (read-bytevector 0 port) (read-bytevector 2 port)
        (read-bytevector! target port 1 2) (read-bytevector! target port 2) target
        (read-bytevector! target port) (read-bytevector 1 port) (peek-u8 port) (read-u8 port)))

(let ((port (open-output-string)))
  (write-char #\a port)
  (write-char #\λ port)
  (write-string "abcd" port 1 3)
  (show (get-output-string port))
  (parameterize ((current-output-port port))
    (write "x")
    (newline))
  (close-port port)
  (close-output-port port)
  (show (get-output-string port) (output-port-open? port)))

(let ((port (open-output-bytevector)))
  (write-u8 255 port)
  (write-u8 0 port)
  (write-bytevector #u8(1 2 3) port 1)
  (show (get-output-bytevector port)))

(let ((port (open-input-string "ab")))
  (show (call-with-values (lambda () (call-with-port port (lambda (p) (values (read-char p) 2)))) list)
        (input-port-open? port))
  (show-errors (read-char port) (peek-char port)))

(let ((text (open-output-string)) (bytes (open-output-bytevector)))
  (write-char #\a text)
  (write-u8 1 bytes)
  (show-errors
   (write-u8 1 text) (write-char #\a bytes) (write-char "a" text) (write-u8 256 bytes)
   (write-string "a" text 2) (display 1 2) (read-char text) (read-u8 (open-input-string "a"))
   (read-char (open-input-bytevector #u8(97))) (read-string -1 (open-input-string ""))
   (get-output-string bytes) (get-output-string (current-output-port)) (close-input-port text)
   (close-port 1) (input-port-open? 1) (call-with-port 1 list)
   (parameterize ((current-output-port 1)) 2)
   (begin (close-port text) (write-char #\b text))))
