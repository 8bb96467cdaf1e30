;;; Opening, closing and asking about ports.

(define current-input-port
  (make-parameter (%runtime "console_input") (lambda (port) (%runtime "check_input_port" port))))

(define current-output-port
  (make-parameter (%runtime "console_output") (lambda (port) (%runtime "check_output_port" port))))

(define current-error-port
  (make-parameter (%runtime "console_error") (lambda (port) (%runtime "check_output_port" port))))

(define (port? x) (or (input-port? x) (output-port? x)))
(define (input-port? x) (%runtime-leaf "is_input_port" x))
(define (output-port? x) (%runtime-leaf "is_output_port" x))
(define (textual-port? x) (%runtime-leaf "is_textual_port" x))
(define (binary-port? x) (%runtime-leaf "is_binary_port" x))
(define (input-port-open? port) (%runtime "is_open_for_input" port))
(define (output-port-open? port) (%runtime "is_open_for_output" port))

(define (close-port port) (%runtime "close_port" port))
(define (close-input-port port) (%runtime "close_port" (%runtime "check_input_port" port)))
(define (close-output-port port) (%runtime "close_port" (%runtime "check_output_port" port)))

(define (call-with-port port receiver)
  (unless (port? port) (raise-wrong-type 'call-with-port "a port" port))
  (%check 'procedure receiver)
  (call-then-close 'call-with-port port receiver))

(define (call-then-close who port receiver)
  (call-then (lambda () (receiver port))
             (%runtime-as who "close_port" port)))

;;; Ports in memory

(define (open-input-string s) (%runtime "open_input_string" s))
(define (open-input-bytevector bytes) (%runtime "open_input_bytevector" bytes))
(define (open-output-string) (%runtime "open_output_string"))
(define (open-output-bytevector) (%runtime "open_output_bytevector"))
(define (get-output-string port) (%assume 'string (%runtime "get_output_string" port)))
(define (get-output-bytevector port) (%assume 'bytevector (%runtime "get_output_bytevector" port)))

;;; Files

(define (open-input-file name) (open-file-port 'open-input-file name 'input 'textual))
(define (open-output-file name) (open-file-port 'open-output-file name 'output 'textual))
(define (open-binary-input-file name) (open-file-port 'open-binary-input-file name 'input 'binary))
(define (open-binary-output-file name) (open-file-port 'open-binary-output-file name 'output 'binary))

;; The first try gives #f if descriptors have run out, as dead ports may be holding them.
(define (open-file-port who name direction content)
  (let try ((last-try? #f))
    (or (%runtime-as who "open_file" name (eq? direction 'output) (eq? content 'binary) last-try?)
        (begin (collect-garbage) (try #t)))))

(define (call-with-input-file name receiver)
  (%check 'procedure receiver)
  (call-with-text-file 'call-with-input-file name 'input receiver))

(define (call-with-output-file name receiver)
  (%check 'procedure receiver)
  (call-with-text-file 'call-with-output-file name 'output receiver))

(define (with-input-from-file name thunk)
  (%check 'procedure thunk)
  (call-with-text-file 'with-input-from-file name 'input
    (lambda (port) (parameterize ((current-input-port port)) (thunk)))))

(define (with-output-to-file name thunk)
  (%check 'procedure thunk)
  (call-with-text-file 'with-output-to-file name 'output
    (lambda (port) (parameterize ((current-output-port port)) (thunk)))))

(define (call-with-text-file who name direction receiver)
  (call-then-close who (open-file-port who name direction 'textual) receiver))
