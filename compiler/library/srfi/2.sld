;;; SRFI 2: `and` with bindings.

(define-library (srfi 2)
  (import (brolga core))
  (export and-let*)
  (begin
    (define-syntax and-let*
      (syntax-rules ()
        ((_ ()) #t)
        ((_ () body ...) (let () body ...))
        ((_ ((name value))) (let ((name value)) name))
        ((_ ((test))) test)
        ((_ (name)) (variable-only name))
        ((_ ((name value) claw ...) body ...)
         (let ((name value)) (and name (and-let* (claw ...) body ...))))
        ((_ ((test) claw ...) body ...) (and test (and-let* (claw ...) body ...)))
        ((_ (name claw ...) body ...) (and (variable-only name) (and-let* (claw ...) body ...)))))

    ;; Only a symbol, used as a pattern, matches a list.
    (define-syntax variable-only
      (syntax-rules ()
        ((_ (part ...))
         (syntax-error "a claw of `and-let*` is a variable, (test) or (variable test)" (part ...)))
        ((_ name)
         (let-syntax ((choose (syntax-rules ()
                                ((_ name if-symbol otherwise) if-symbol)
                                ((_ other if-symbol otherwise) otherwise))))
           (choose (a list) name
                   (syntax-error "a claw of `and-let*` cannot be a constant" name))))))))
