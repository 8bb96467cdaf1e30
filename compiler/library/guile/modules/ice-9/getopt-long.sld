;;; Command-line options, long and short.

(define-library (ice-9 getopt-long)
  (import (brolga core) (guile) (only (srfi 1) find))
  (export getopt-long option-ref)
  (begin
    (define (option-ref options name default)
      (or (assq-ref options name) default))

    ;; A specification is the option's name followed by lists such as `(single-char #\v)`.
    (define (setting specification key) (and=> (assq key (cdr specification)) cadr))

    (define (option-like? word) (and (string-prefix? "-" word) (> (string-length word) 1)))

    ;; Gives the other arguments under the key `()`, and then the options, latest first.
    (define* (getopt-long arguments grammar #:key stop-at-first-non-option)
      (define (refuse . parts)
        (display (apply phrase (car arguments) ": " parts) (current-error-port))
        (newline (current-error-port))
        (exit 1))

      (define (long-option name)
        (or (assq (string->symbol name) grammar) (refuse "no such option: --" name)))

      (define (short-option letter)
        (or (find (lambda (option) (eqv? (setting option 'single-char) letter)) grammar)
            (refuse "no such option: -" letter)))

      (define (scan words found others)
        (cond ((null? words) (finish found (reverse others)))
              ((string=? (car words) "--") (finish found (append (reverse others) (cdr words))))
              ((string-prefix? "--" (car words))
               (let* ((word (car words)) (sign (string-index word #\=)))
                 (take (long-option (substring word 2 (or sign (string-length word))))
                       (and sign (substring word (+ sign 1)))
                       (cdr words) found others)))
              ((option-like? (car words))
               (let ((option (short-option (string-ref (car words) 1))) (more (substring (car words) 2)))
                 (cond ((string-null? more) (take option #f (cdr words) found others))
                       ((setting option 'value) (take option more (cdr words) found others))
                       (else (take option #f (cons (phrase "-" more) (cdr words)) found others)))))
              (stop-at-first-non-option (finish found words))
              (else (scan (cdr words) found (cons (car words) others)))))

      ;; `attached` is the value that was in the option's own word, if any.
      (define (take option attached words found others)
        (define (accept value words)
          (when (and (string? value) (not ((or (setting option 'predicate) identity) value)))
            (refuse "option predicate failed: --" (car option)))
          (scan words (acons (car option) value found) others))
        (let ((wanted (setting option 'value)))
          (cond ((and attached (not wanted)) (refuse "option does not support argument: --" (car option)))
                (attached (accept attached words))
                ((and wanted (pair? words) (not (option-like? (car words))))
                 (accept (car words) (cdr words)))
                ((eq? wanted #t) (refuse "option must be specified with argument: --" (car option)))
                (else (accept #t words)))))

      (define (finish found others)
        (for-each (lambda (option)
                    (when (and (setting option 'required?) (not (assq (car option) found)))
                      (refuse "option must be specified: --" (car option))))
                  grammar)
        (acons '() others found))

      (scan (cdr arguments) '() '()))))
