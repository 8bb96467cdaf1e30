;;; Parses regular expressions, compiles them to closures that backtrack, and scans a log with them.

(import (scheme base) (scheme char) (scheme write))

(define (parse text)
  (define port (open-input-string text))
  (define (skip? c) (and (eqv? (peek-char port) c) (read-char port)))
  (define (choice)
    (let ((first (sequence))) (if (skip? #\|) (list 'or first (choice)) first)))
  (define (sequence)
    (if (or (eof-object? (peek-char port)) (memv (peek-char port) '(#\| #\))))
        '(empty)
        (let* ((item (atom))
               (item (cond ((skip? #\*) (list 'star item))
                           ((skip? #\+) (list 'then item (list 'star item)))
                           (else item))))
          (list 'then item (sequence)))))
  (define (atom)
    (let ((c (read-char port)))
      (case c
        ((#\() (let ((inner (choice))) (read-char port) inner))
        ((#\#) (list 'class char-numeric?))
        ((#\@) (list 'class char-alphabetic?))
        ((#\.) (list 'class char?))
        (else (list 'class (lambda (other) (char=? c other)))))))
  (choice))

(define (compile pattern next)
  (case (car pattern)
    ((empty) next)
    ((class) (let ((fits? (cadr pattern)))
               (lambda (line at)
                 (and (< at (string-length line)) (fits? (string-ref line at)) (next line (+ at 1))))))
    ((then) (compile (cadr pattern) (compile (list-ref pattern 2) next)))
    ((or) (let ((a (compile (cadr pattern) next)) (b (compile (list-ref pattern 2) next)))
            (lambda (line at) (or (a line at) (b line at)))))
    ((star) (letrec* ((again (lambda (line at) (or (once line at) (next line at))))
                      (once (compile (cadr pattern) again)))
              again))))

(define lines
  (do ((n 0 (+ n 1))
       (all '() (cons (string-append (vector-ref '#("GET" "POST" "PUT") (modulo n 3))
                                     " /users/" (number->string (* n 37)) "/photos/"
                                     (string-downcase (number->string (* n n) 16)) " status "
                                     (if (zero? (modulo n 7)) "404" "200"))
                      all)))
      ((= n 40000) all)))

(define (count-matches text)
  (let ((matches? (compile (parse text) (lambda (line at) at))))
    (define (found? line)
      (let try ((at 0)) (and (< at (string-length line)) (or (matches? line at) (try (+ at 1))))))
    (do ((rest lines (cdr rest)) (count 0 (if (found? (car rest)) (+ count 1) count)))
        ((null? rest) count))))

(write (map count-matches '("(GET|PUT).*404" "/#+5/@+/" "(a|b|c)+#+(d|e|f)+ " ".*ff.*200" "@+/#*x")))
(newline)
