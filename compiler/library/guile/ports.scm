;;; Ports.

(define the-eof-object (eof-object))

(define read
  (lambda-with-port () (port current-input-port) (r7rs-read (%runtime "use_guile_syntax" port))))

(define force-output (lambda-with-port () (port current-output-port) (flush-output-port port)))
(define (port-column port) (%runtime "output_column" port))

(define unread-string
  (lambda-with-port (text) (port current-input-port) (begin (%runtime "unread" text port) text)))

(define unread-char
  (lambda-with-port (c) (port current-input-port) (begin (unread-string (string c) port) c)))

(define (port-closed? port)
  (not (if (input-port? port) (input-port-open? port) (output-port-open? port))))

(define (open-file name mode . options)
  (let ((binary? (string-index mode #\b)))
    (case (and (not (string-null? mode)) (not (string-index mode #\+)) (string-ref mode 0))
      ((#\r) (if binary? (open-binary-input-file name) (open-input-file name)))
      ((#\w) (if binary? (open-binary-output-file name) (open-output-file name)))
      ((#\a) (%runtime "open_file_to_append" name))
      (else (raise-error 'open-file "this mode is not supported:" mode)))))

(define (call-with-output-string receiver)
  (let ((port (open-output-string)))
    (receiver port)
    (get-output-string port)))

(define (call-with-input-string text receiver) (receiver (open-input-string text)))

(define (with-input-from-port port thunk) (parameterize ((current-input-port port)) (thunk)))
(define (with-output-to-port port thunk) (parameterize ((current-output-port port)) (thunk)))
(define (with-error-to-port port thunk) (parameterize ((current-error-port port)) (thunk)))

(define (with-input-from-string text thunk) (with-input-from-port (open-input-string text) thunk))

(define (with-output-to-string thunk)
  (call-with-output-string (lambda (port) (with-output-to-port port thunk))))

(define (with-error-to-string thunk)
  (call-with-output-string (lambda (port) (with-error-to-port port thunk))))
