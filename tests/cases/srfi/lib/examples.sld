;;; `(examples "title" (expression => expected ...) ...)` compares the values of each expression
;;; with the quoted data after its arrow, prints any that differ, and then how many agreed.
;;; `(expression raises "text")` expects an error whose message holds the text.

(define-library (lib examples)
  (import (scheme base) (scheme write))
  (export examples)
  (begin
    (define-syntax examples
      (syntax-rules ()
        ((_ title clause ...) (run-examples title (list (example . clause) ...)))))

    (define-syntax example
      (syntax-rules (=> raises)
        ((_ expression => expected ...) (list 'expression (lambda () expression) '(expected ...)))
        ((_ expression raises text) (list 'expression (lambda () expression) text))))

    (define (outcome thunk)
      (guard (problem ((error-object? problem) (error-object-message problem)))
        (call-with-values thunk list)))

    (define (holds? message text)
      (let ((size (string-length text)))
        (and (<= size (string-length message))
             (or (string=? (string-copy message 0 size) text)
                 (holds? (string-copy message 1) text)))))

    (define (agrees? expression thunk expected)
      (let ((actual (outcome thunk)))
        (or (if (and (string? actual) (string? expected))
                (holds? actual expected)
                (equal? actual expected))
            (begin (write (list expression 'gave actual 'not expected)) (newline) #f))))

    (define (run-examples title all)
      (let ((agreed 0))
        (for-each (lambda (it) (when (apply agrees? it) (set! agreed (+ agreed 1)))) all)
        (for-each display (list title ": " agreed " of " (length all) "\n"))))))
