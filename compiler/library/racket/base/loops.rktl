;;; The loop behind every `for` form. It is a nest of named `let`s in which every call is a tail call.
;;;
;;; The macros pass on a context `(nesting (accumulator ...) next stop (final ...))`. `next` goes on
;;; with the innermost loop and `stop` leaves them all: both take the accumulators. `nesting` is #t
;;; for `for*`, and each `final` is a variable that is true if this round is to be the last.

(define-syntax fold-loop
  (syntax-rules ()
    [(_ nesting ([accumulator start] ... #:result result) clauses body ...)
     (let ([accumulator start] ...)
       (let ([stop (lambda (accumulator ...) result)])
         (loop-clauses (nesting (accumulator ...) stop stop ()) () clauses (body ...))))]
    [(_ nesting ([accumulator start] ...) clauses body ...)
     (fold-loop nesting ([accumulator start] ... #:result (values accumulator ...)) clauses body ...)]))

;; Gathers the steppers of the clauses that run side by side.
(define-syntax loop-clauses
  (syntax-rules ()
    [(_ (#t . context) (stepper) clauses body) (loop-over (#t . context) (stepper) clauses body)]
    [(_ context steppers ([names sequence] . clauses) body)
     (add-stepper names sequence (context steppers clauses body))]
    [(_ context (first rest ...) clauses body) (loop-over context (first rest ...) clauses body)]
    [(_ context () () body) (loop-body context () . body)]
    [(_ context () (#:when test . clauses) body)
     (if test (loop-clauses context () clauses body) (loop-next context))]
    [(_ context () (#:unless test . clauses) body)
     (if test (loop-next context) (loop-clauses context () clauses body))]
    [(_ context () (#:break test . clauses) body)
     (if test (loop-stop context) (loop-clauses context () clauses body))]
    [(_ (nesting accumulators next stop finals) () (#:final test . clauses) body)
     (let ([final test])
       (loop-clauses (nesting accumulators next stop (final . finals)) () clauses body))]
    [(_ context () (#:do (form ...) . clauses) body)
     (let () form ... (loop-clauses context () clauses body))]
    [(_ context () (clause . clauses) body)
     (syntax-error "a `for` clause is [name sequence], or a keyword such as `#:when` and a test:" clause)]))

(define-syntax-rule (loop-next (nesting (accumulator ...) next stop (final ...)))
  (if (or final ...) (stop accumulator ...) (next accumulator ...)))

(define-syntax-rule (loop-stop (nesting (accumulator ...) next stop finals))
  (stop accumulator ...))

(define-syntax loop-body
  (syntax-rules ()
    [(_ context (form ...) #:break test . rest)
     (let () form ... (if test (loop-stop context) (loop-body context () . rest)))]
    [(_ (nesting accumulators next stop finals) (form ...) #:final test . rest)
     (let ()
       form ...
       (let ([final test]) (loop-body (nesting accumulators next stop (final . finals)) () . rest)))]
    [(_ (nesting accumulators . exits) (form ...) last)
     (let () form ... (let-values ([accumulators last]) (loop-next (nesting accumulators . exits))))]
    [(_ context (form ...) first . rest) (loop-body context (form ... first) . rest)]))

;; A stepper is `(([name value] ...) (position start step) test (names element))`. The names are
;; bound once, before the loop.
(define-syntax-rule (loop-over (nesting (accumulator ...) next stop finals)
                               [((fixed ...) (position start step) test element) ...]
                               clauses
                               body)
  (let* (fixed ... ...)
    (let loop ([position start] ... [accumulator accumulator] ...)
      (if (and test ...)
          (let ([again (lambda (accumulator ...) (loop step ... accumulator ...))])
            (let-values (element ...)
              (loop-clauses (nesting (accumulator ...) again stop finals) () clauses body)))
          (loop-next (nesting (accumulator ...) next stop finals))))))

(define-syntax-rule (with-stepper (context (earlier ...) clauses body) . stepper)
  (loop-clauses context (earlier ... stepper) clauses body))

(define-syntax-rule (checked-operand who test expected operand)
  (let ([x operand]) (if (test x) x (raise-contract-violation 'who expected x))))

(define-syntax-rule (range-bound operand) (checked-operand in-range real? "real?" operand))

(define-syntax add-stepper
  (syntax-rules (range in-range in-inclusive-range in-naturals in-list in-vector in-string in-value in-hash)
    [(_ (name) sequence k) (add-stepper name sequence k)]
    [(_ (key value) (in-hash table) k)
     (with-stepper k () (rest (hash-entries 'in-hash table) (cdr rest)) (pair? rest)
       [(key value) (values (car (car rest)) (cdr (car rest)))])]
    [(_ (name ...) sequence k)
     (with-stepper k () (cursor (open-sequence sequence '(name ...)) cursor) (more-in? cursor)
       [(name ...) (take-from cursor)])]
    [(_ name (range . operands) k) (add-stepper name (in-range . operands) k)]
    [(_ name (in-range end) k) (add-stepper name (in-range 0 end) k)]
    [(_ name (in-range start end) k)
     (with-stepper k ([low (range-bound start)] [high (range-bound end)]) (at low (+ at 1)) (< at high)
       [(name) at])]
    [(_ name (in-range start end step) k)
     (with-stepper k ([from (range-bound start)] [to (range-bound end)] [by (range-bound step)])
       (at from (+ at by))
       (if (< by 0) (> at to) (< at to)) [(name) at])]
    [(_ name (in-inclusive-range start end) k)
     (with-stepper k ([low start] [high end]) (at low (+ at 1)) (<= at high) [(name) at])]
    [(_ name (in-naturals) k) (add-stepper name (in-naturals 0) k)]
    [(_ name (in-naturals start) k) (with-stepper k ([low start]) (at low (+ at 1)) #t [(name) at])]
    [(_ name (in-value x) k) (with-stepper k ([value x]) (is-first #t #f) is-first [(name) value])]
    [(_ name (in-list x) k)
     (with-stepper k ([items x]) (rest items (cdr rest))
       (or (pair? rest) (and (not (null? rest)) (raise-improper-list 'in-list items)))
       [(name) (car rest)])]
    [(_ name (in-vector x) k)
     (with-stepper k ([items (checked-operand in-vector vector? "vector" x)])
       (at 0 (%fx+ at 1)) (%fx< at (vector-length items))
       [(name) (vector-ref items at)])]
    [(_ name (in-string x) k)
     (with-stepper k ([text (checked-operand in-string string? "string" x)])
       (at 0 (%fx+ at 1)) (%fx< at (string-length text))
       [(name) (string-ref text at)])]
    ;; The position is the rest of a list, an index, or else a cursor.
    [(_ name sequence k)
     (with-stepper k ([x sequence] [size (if (or (pair? x) (null? x)) #f (indexed-size x))])
       (at (cond [(or (pair? x) (null? x)) x] [size 0] [else (open-sequence x 'name)])
           (cond [(pair? at) (cdr at)] [size (%fx+ at 1)] [else at]))
       (cond [(pair? at) #t] [(null? at) #f] [size (%fx< at size)] [else (more-in? at)])
       [(name) (cond [(pair? at) (car at)] [size (indexed-ref x at)] [else (take-from at)])])]))
