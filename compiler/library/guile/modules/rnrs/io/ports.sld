;;; The part of R6RS's ports that reads and writes.

(define-library (rnrs io ports)
  (import (brolga core) (guile) (ice-9 textual-ports) (ice-9 binary-ports))
  (export eof-object port-eof? call-with-port textual-port? binary-port? flush-output-port
          (rename open-input-string open-string-input-port) open-string-output-port
          (rename call-with-output-string call-with-string-output-port)
          get-char lookahead-char get-line get-string-n get-string-all (rename read get-datum)
          put-char put-string put-datum
          open-bytevector-input-port open-bytevector-output-port
          get-u8 lookahead-u8 get-bytevector-n get-bytevector-all put-u8 put-bytevector)
  (begin
    (define (port-eof? port) (eof-object? (if (textual-port? port) (peek-char port) (peek-u8 port))))
    (define (put-datum port x) (write x port))

    (define (open-string-output-port)
      (let ((port (open-output-string)))
        (values port
                (lambda ()
                  (let ((new (get-output-string port)))
                    (%runtime "discard_gathered" port)
                    new)))))))
