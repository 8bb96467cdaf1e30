;;; Procedures on procedures, and the small kinds of object: variables and hooks.

(define (identity x) x)
(define (->bool x) (and x #t))
(define (nil? x) (or (not x) (null? x)))
(define (and=> value procedure) (and value (procedure value)))
(define (noop . arguments) (and (pair? arguments) (car arguments)))
(define (const . results) (lambda arguments (list->values results)))

(define (negate predicate)
  (case-lambda
    ((x) (not (predicate x)))
    (arguments (not (apply predicate arguments)))))

(define (compose outer . more)
  (if (null? more)
      outer
      (let ((inner (apply compose more)))
        (case-lambda
          ((x) (call-with-values (lambda () (inner x)) outer))
          (arguments (call-with-values (lambda () (apply inner arguments)) outer))))))

(define (thunk? x)
  (and (procedure? x) (odd? (%runtime "procedure_arity_mask" x))))

;; How many arguments it needs, how many more it takes, and whether it takes any number.
(define (procedure-minimum-arity procedure)
  (let* ((mask (%runtime "procedure_arity_mask" (%check 'procedure procedure)))
         (required (first-set-bit mask)))
    (if (negative? mask)
        (list required 0 #t)
        (list required (- (integer-length mask) required 1) #f))))

(define (procedure-name procedure)
  (and=> (%runtime "procedure_name" (%check 'procedure procedure)) string->symbol))

(define *unspecified* (%unspecified))
(define (unspecified? x) (eq? x (%unspecified)))

(define (self-evaluating? x) (not (or (pair? x) (symbol? x) (null? x))))

(define-record-type variable
  (make-variable value)
  variable?
  (value variable-ref variable-set!))

;;; Setters, for `(set! (procedure argument ...) value)`

(define setters
  (let ((table (make-eq-table)))
    (for-each (lambda (getter setter) (table-set! table getter setter))
              (list car cdr vector-ref string-ref hash-ref)
              (list set-car! set-cdr! vector-set! string-set! hash-set!))
    table))

(define (setter procedure)
  (or (table-ref setters procedure #f)
      (raise-wrong-type 'setter "a procedure with a setter" procedure)))

(define (make-procedure-with-setter getter new-setter)
  (let ((procedure (lambda arguments (apply getter arguments))))
    (table-set! setters procedure new-setter)
    procedure))

(define (procedure-with-setter? x) (table-contains? setters x))

;;; Hooks

(define-record-type hook
  (list->hook procedures)
  hook?
  (procedures hook->list set-hook-procedures!))

(define-optional (make-hook) ((arity 0)) (list->hook '()))
(define (hook-empty? hook) (null? (hook->list hook)))
(define (reset-hook! hook) (set-hook-procedures! hook '()))
(define (remove-hook! hook procedure) (set-hook-procedures! hook (delq procedure (hook->list hook))))

(define-optional (add-hook! hook procedure) ((last? #f))
  (let ((others (delq (%check 'procedure procedure) (hook->list hook))))
    (set-hook-procedures! hook (if last? (append others (list procedure)) (cons procedure others)))))

(define (run-hook hook . arguments)
  (for-each (lambda (procedure) (apply procedure arguments)) (hook->list hook)))
