;;; Text input and output, with the port first.

(define-library (ice-9 textual-ports)
  (import (brolga core) (guile) (prefix (ice-9 rdelim) rdelim-))
  (export (rename read-char get-char) (rename peek-char lookahead-char) (rename rdelim-read-line get-line)
          (rename rdelim-read-string get-string-all) get-string-n put-char put-string unget-char
          unget-string get-string-n!)
  (begin
    (define (get-string-n port count) (read-string count port))
    (define (put-char port c) (write-char c port))
    (define (unget-char port c) (unread-char c port))
    (define (unget-string port text) (unread-string text port))

    (define (get-string-n! port buffer start count)
      (let ((text (read-string count port)))
        (if (eof-object? text) text (begin (string-copy! buffer start text) (string-length text)))))

    (define* (put-string port text #:optional (start 0) (count (- (string-length text) start)))
      (write-string text port start (+ start count)))))
