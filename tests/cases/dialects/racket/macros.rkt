#lang racket
(require (for-syntax racket/base racket/syntax) racket/stxparam)

(define-syntax-rule (while test body ...) (let loop () (when test body ... (loop))))

(define-syntax ~>
  (syntax-rules ()
    [(_ x) x]
    [(_ x (f a ...) rest ...) (~> (f x a ...) rest ...)]
    [(_ x f rest ...) (~> (f x) rest ...)]))

(define-syntax (define-enum stx)
  (syntax-case stx ()
    [(_ name (member ...))
     (with-syntax ([pred (format-id #'name "~a?" #'name)]
                   [(index ...) (for/list ([m (syntax->list #'(member ...))] [i (in-naturals)]) i)])
       #'(begin (define member index) ...
                (define (pred x) (and (memv x (list member ...)) #t))))]))

(define-syntax-parameter it (λ (stx) (raise-syntax-error #f "only inside aif" stx)))
(define-syntax-rule (aif test yes no)
  (let ([value test]) (syntax-parameterize ([it (make-rename-transformer #'value)]) (if value yes no))))

(begin-for-syntax (define (square n) (* n n)))
(define-syntax (early-square stx)
  (syntax-case stx () [(_ n) #`(quote #,(square (syntax-e #'n)))]))

(define-enum colour (red green blue))
(define i 0)
(while (< i 3) (print i) (set! i (add1 i)))
(newline)
(~> "a b c" string-split reverse (string-join "-") string-upcase)
(list blue (colour? 1) (colour? 7))
(aif (assq 'b '((a 1) (b 2))) (cadr it) 'none)
(early-square 12)
