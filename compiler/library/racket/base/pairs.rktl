;;; The compositions of `car` and `cdr`, whose errors show the whole argument.

;; The steps of each are in the order in which they are taken.
(define-syntax-rule (define-selectors [name step ...] ...)
  (begin (provide name ...)
         (define (name x) (select x (raise-unselectable 'name '(step ...) x) step ...))
         ...))

(define-syntax select
  (syntax-rules ()
    [(_ x failure) x]
    [(_ x failure step rest ...) (let ([part x]) (if (pair? part) (select (step part) failure rest ...) failure))]))

(define (raise-unselectable who steps x)
  (raise-contract-violation who
                            (let describe ([steps steps])
                              (cond [(null? (cdr steps)) "pair?"]
                                    [(eq? (car steps) 'car) (phrase "(cons/c " (describe (cdr steps)) " any/c)")]
                                    [else (phrase "(cons/c any/c " (describe (cdr steps)) ")")]))
                            x))

(define-selectors
  [caar car car] [cadr cdr car] [cdar car cdr] [cddr cdr cdr]
  [caaar car car car] [caadr cdr car car] [cadar car cdr car] [caddr cdr cdr car]
  [cdaar car car cdr] [cdadr cdr car cdr] [cddar car cdr cdr] [cdddr cdr cdr cdr]
  [caaaar car car car car] [caaadr cdr car car car] [caadar car cdr car car] [caaddr cdr cdr car car]
  [cadaar car car cdr car] [cadadr cdr car cdr car] [caddar car cdr cdr car] [cadddr cdr cdr cdr car]
  [cdaaar car car car cdr] [cdaadr cdr car car cdr] [cdadar car cdr car cdr] [cdaddr cdr cdr car cdr]
  [cddaar car car cdr cdr] [cddadr cdr car cdr cdr] [cdddar car cdr cdr cdr] [cddddr cdr cdr cdr cdr])
