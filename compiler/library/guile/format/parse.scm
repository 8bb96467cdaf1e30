;;; A format string to a list of strings and directives.

(define-record-type directive
  (make-directive letter parameters colon? at? clauses)
  directive?
  (letter directive-letter)
  ;; Numbers, characters, #f for one left out, and the symbols `argument` and `count` for v and #.
  (parameters directive-parameters)
  (colon? directive-colon?)
  (at? directive-at?)
  ;; For a bracket, its parts: each is the directive that ends it, followed by its items.
  (clauses directive-clauses))

(define (format-error message . irritants)
  (apply raise-error 'format message irritants))

(define (parse-format text)
  (define size (string-length text))
  (define at 0)
  (define (peek) (if (< at size) (string-ref text at) (format-error "a directive is cut short in" text)))
  (define (next!) (let ((c (peek))) (set! at (+ at 1)) c))
  (define (take! c) (and (char=? (peek) c) (next!)))

  (define (parameter!)
    (cond ((take! #\') (next!))
          ((or (take! #\v) (take! #\V)) 'argument)
          ((take! #\#) 'count)
          (else (let ((start at))
                  (let skip () (when (or (char-numeric? (peek)) (memv (peek) '(#\+ #\-))) (next!) (skip)))
                  (and (< start at) (string->number (string-copy text start at)))))))

  (define (directive!)
    (let* ((parameters (let more () (let ((first (parameter!))) (cons first (if (take! #\,) (more) '())))))
           (early-at? (take! #\@))
           (colon? (take! #\:))
           (at? (or early-at? (take! #\@)))
           (letter (char-downcase (next!))))
      (when (and (char=? letter #\newline) (not colon?))
        (set! at (or (string-skip text char-whitespace? at) size)))
      (make-directive letter parameters colon? at?
                      (case letter
                        ((#\() (clauses! #\)))
                        ((#\[) (clauses! #\]))
                        ((#\{) (clauses! #\}))
                        (else '())))))

  (define (clauses! closer)
    (let ((clause (items! '())))
      (case (and (car clause) (directive-letter (car clause)))
        ((#\;) (cons clause (clauses! closer)))
        (else => (lambda (found)
                   (if (eqv? found closer) (list clause) (format-error "a bracket is not closed in" text)))))))

  ;; Gives the directive that ended them, or #f, followed by the items.
  (define (items! reversed)
    (let* ((tilde (or (string-index text #\~ at) size))
           (reversed (if (< at tilde) (cons (string-copy text at tilde) reversed) reversed)))
      (set! at (+ tilde 1))
      (let ((directive (and (< tilde size) (directive!))))
        (if (and directive (not (memv (directive-letter directive) '(#\) #\] #\} #\;))))
            (items! (cons directive reversed))
            (cons directive (reverse reversed))))))

  (let ((whole (items! '())))
    (if (car whole) (format-error "a bracket is not opened in" text) (cdr whole))))
