;;; The equivalence predicates, booleans and symbols.

(define (eq? a b) (%eq? a b))
(define (eqv? a b) (%eqv? a b))

(define (equal? a b)
  (cond ((%eq? a b) #t)
        ((or (equal-only-to-itself? a) (equal-only-to-itself? b)) #f)
        (else (%eq? (%runtime-leaf "is_equal" a b) #t))))

(define (equal-only-to-itself? x)
  (or (%is 'fixnum x) (%is 'null x) (%is 'char x) (%is 'symbol x)))

(define (procedure? x) (%is 'procedure x))

;; A procedure of two or more arguments that holds when `test` does of each neighbouring two.
;; Every argument is tested, even once the answer is known, so that each has its type checked.
(define-syntax chained-comparison
  (syntax-rules ()
    ((_ (a b) test)
     (case-lambda
       ((a b) test)
       ((first second . rest) (neighbours-satisfy? (lambda (a b) test) first second rest))))))

(define (neighbours-satisfy? related? first second rest)
  (let loop ((holds? (related? first second)) (previous second) (rest rest))
    (if (null? rest)
        holds?
        (loop (and (related? previous (car rest)) holds?) (car rest) (cdr rest)))))

;;; Booleans

(define (not x) (if x #f #t))
(define (boolean? x) (%is 'boolean x))
(define boolean=? (chained-comparison (a b) (%eq? (%check 'boolean a) (%check 'boolean b))))

;;; Symbols

(define (symbol? x) (%is 'symbol x))
(define symbol=? (chained-comparison (a b) (%eq? (%check 'symbol a) (%check 'symbol b))))
(define (symbol->string symbol) (%assume 'string (%runtime "symbol_to_string" symbol)))
(define (string->symbol string) (%assume 'symbol (%runtime "string_to_symbol" string)))
