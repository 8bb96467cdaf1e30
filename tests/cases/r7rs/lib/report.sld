;;; Printing the results of expressions, and the errors that they raise.
(define-library (lib report)
  (export show show-errors)
  (import (scheme base) (scheme write))
  (begin
    ;; Writes the values on one line, evaluating from left to right.
    (define-syntax show
      (syntax-rules ()
        ((_ first rest ...)
         (begin (write first) (begin (write-char #\space) (write rest)) ... (newline)))))

    ;; Writes a line for the error that each expression raises.
    (define-syntax show-errors
      (syntax-rules ()
        ((_ expression ...) (begin (show-error (lambda () expression)) ...))))

    (define (show-error thunk)
      (guard (error ((error-object? error)
                     (cond ((file-error? error) (display "[file] "))
                           ((read-error? error) (display "[read] ")))
                     (display (error-object-message error))
                     (for-each (lambda (x) (write-char #\space) (write x))
                               (error-object-irritants error))))
        (let ((result (thunk)))
          (display "no error: ")
          (write result)))
      (newline))))
