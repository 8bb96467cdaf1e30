#lang racket/base
;; Reading whole ports, and ports on strings.

(provide port->string port->bytes port->lines port->list display-lines copy-port open-output-nowhere
         call-with-output-string with-output-to-string call-with-input-string with-input-from-string
         port->bytes-lines call-with-output-bytes with-output-to-bytes call-with-input-bytes
         with-input-from-bytes)

(define (port->bytes [port (current-input-port)])
  (let ([octets (read-bytes #xffffffffffff port)])
    (if (eof-object? octets) (bytes) octets)))

(define (port->string [port (current-input-port)]) (bytes->string/utf-8 (port->bytes port)))
(define (port->list [next read] [port (current-input-port)]) (for/list ([x (in-port next port)]) x))
(define (port->lines [port (current-input-port)]) (port->list read-line port))
(define (copy-port from to) (void (write-bytes (port->bytes from) to)))
(define (open-output-nowhere) (open-output-file "/dev/null" #:exists 'append))

(define (display-lines items [port (current-output-port)] #:separator [separator "\n"])
  (for ([x (in-list items)])
    (display x port)
    (display separator port)))

(define (call-with-output-string receiver)
  (let ([port (open-output-string)])
    (receiver port)
    (get-output-string port)))

(define (with-output-to-string thunk)
  (call-with-output-string (lambda (port) (parameterize ([current-output-port port]) (thunk)))))

(define (call-with-input-string text receiver) (receiver (open-input-string text)))

(define (with-input-from-string text thunk)
  (parameterize ([current-input-port (open-input-string text)]) (thunk)))

(define (port->bytes-lines [port (current-input-port)]) (port->list read-bytes-line port))

(define (call-with-output-bytes receiver)
  (let ([port (open-output-string)])
    (receiver port)
    (get-output-bytes port)))

(define (with-output-to-bytes thunk)
  (call-with-output-bytes (lambda (port) (parameterize ([current-output-port port]) (thunk)))))

(define (call-with-input-bytes octets receiver) (receiver (open-input-bytes octets)))

(define (with-input-from-bytes octets thunk)
  (parameterize ([current-input-port (open-input-bytes octets)]) (thunk)))
