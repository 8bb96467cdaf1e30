;;; Ports. Each carries both text and bytes.

(provide eof eof-object? port? input-port? output-port? port-closed? close-input-port close-output-port
         current-input-port current-output-port current-error-port
         read read-line read-char peek-char read-string char-ready? read-byte peek-byte read-bytes
         write-byte write-bytes in-lines in-port in-input-port-chars port-count-lines!
         open-input-string open-input-bytes open-output-string
         (rename-out [open-output-string open-output-bytes]) get-output-string get-output-bytes
         open-input-file open-output-file call-with-input-file call-with-output-file
         (rename-out [call-with-input-file call-with-input-file*]
                     [call-with-output-file call-with-output-file*])
         with-input-from-file with-output-to-file)

(define eof (eof-object))

(define (standard-input) ((from-core current-input-port)))
(define (racket-port port) (%runtime-leaf "use_as_racket_port" port))

(define (port-closed? port)
  (not (if (input-port? port) (input-port-open? port) (output-port-open? port))))

;; Nothing here reports a position in a port, so there is nothing to count.
(define (port-count-lines! port) (check port-count-lines! port? "port?" port))

;;; Reading and writing

(define (read [port (standard-input)]) (build-marked ((from-core read) (racket-port port))))

;; The reader gives boxes and hash tables as marked lists.
(define (build-marked x)
  (cond [(vector? x) (vector-map build-marked x)]
        [(not (pair? x)) x]
        [else
         (let ([head (build-marked (car x))] [rest (build-marked (cdr x))])
           (case (and (pair? rest) head)
             [(#%box) (box (car rest))]
             [(#%hash) (make-immutable-hash (car rest))]
             [(#%hasheqv) (make-immutable-hasheqv (car rest))]
             [(#%hasheq) (make-immutable-hasheq (car rest))]
             [else (cons head rest)]))]))

;; Every mode is taken as `any`.
(define (read-line [port (standard-input)] [mode 'any]) ((from-core read-line) port))

(define (read-byte [port (standard-input)]) (read-u8 port))
(define (peek-byte [port (standard-input)]) (peek-u8 port))
(define (read-bytes count [port (standard-input)]) (read-bytevector count port))
(define (write-byte byte [port (standard-output)]) (write-u8 byte port))

(define (write-bytes octets [port (standard-output)] [start 0] [end (bytes-length octets)])
  (write-bytevector octets port start end)
  (- end start))

(define (in-port [next read] [port (standard-input)]) (in-producer next eof-object? port))
(define (in-lines [port (standard-input)] [mode 'any]) (in-port read-line port))
(define (in-input-port-chars port) (in-port read-char port))

;;; Opening

(define (open-input-string text [name #f]) (racket-port ((from-core open-input-string) text)))
(define (open-input-bytes octets [name #f]) (racket-port (open-input-bytevector octets)))
(define (open-output-string [name #f]) (racket-port ((from-core open-output-string))))
(define (get-output-bytes port) (get-output-bytevector port))

(define (open-input-file path #:mode [mode 'binary])
  (racket-port ((from-core open-input-file) path)))

(define (open-output-file path #:mode [mode 'binary] #:exists [exists 'error])
  (racket-port
   (case exists
     [(append) (%runtime "open_file_to_append" path)]
     [(replace truncate truncate/replace) ((from-core open-output-file) path)]
     [(error)
      (when (file-exists? path)
        (raise-as exn:fail:filesystem:exists "open-output-file: file exists\n  path: " path))
      ((from-core open-output-file) path)]
     [else (raise-contract-violation 'open-output-file
                                     "(or/c 'error 'append 'replace 'truncate 'truncate/replace)"
                                     exists)])))

(define (call-with-input-file path receiver #:mode [mode 'binary])
  (call-with-port (open-input-file path) receiver))

(define (call-with-output-file path receiver #:mode [mode 'binary] #:exists [exists 'error])
  (call-with-port (open-output-file path #:exists exists) receiver))

(define (with-input-from-file path thunk #:mode [mode 'binary])
  (call-with-input-file path (lambda (port) (parameterize ([current-input-port port]) (thunk)))))

(define (with-output-to-file path thunk #:mode [mode 'binary] #:exists [exists 'error])
  (call-with-output-file path
                         (lambda (port) (parameterize ([current-output-port port]) (thunk)))
                         #:exists exists))
