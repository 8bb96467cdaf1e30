;;; Optional arguments without rest lists, and the checks that many libraries share.

(define-library (brolga internal arguments)
  (import (brolga core))
  (export define-optional define-ranged check-range check-count check-proper-list check-list-end)
  (begin
    ;; (define-optional (name required ...) ((optional default) ...) body ...)
    ;; A default may use the parameters before it.
    (define-syntax define-optional
      (syntax-rules ()
        ((_ (name required ...) optionals body ...)
         (define name (optional-clauses name (required ...) optionals () body ...)))))

    (define-syntax optional-clauses
      (syntax-rules ()
        ((_ name (given ...) () (clause ...) body ...)
         (case-lambda clause ... ((given ...) body ...)))
        ((_ name (given ...) ((next default) more ...) (clause ...) body ...)
         (optional-clauses name (given ... next) (more ...)
                           (clause ... ((given ...) (name given ... default)))
                           body ...))))

    ;; (define-ranged (name required ...) (optional ...) (start end size) body ...)
    ;; The last two optional parameters are a checked range of a sequence of length `size`.
    (define-syntax define-ranged
      (syntax-rules ()
        ((_ (name required ...) (optional ...) (start end size) body ...)
         (define-optional (name required ...) (optional ... (start 0) (end size))
           (check-range 'name start end size)
           (%assume 'fixnum start)
           (%assume 'fixnum end)
           (let () body ...)))))

    (define (check-range who start end size)
      (unless (and (fixnums? start end) (%fx<= 0 start) (code-within? end start size))
        (raise-error who
                     (phrase "start and end are out of range for the length " size ":")
                     start end)))

    (define (check-count who count)
      (if (and (%is 'fixnum count) (%fx<= 0 count))
          count
          (raise-wrong-type who "a small non-negative exact integer" count)))

    (define (check-proper-list who items)
      (unless (list? items)
        (raise-improper-list who items)))

    ;; `tail` is where a walk along `items` ran out of pairs.
    (define (check-list-end who tail items)
      (unless (null? tail)
        (raise-improper-list who items)))))
