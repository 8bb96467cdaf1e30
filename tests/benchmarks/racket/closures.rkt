#lang racket/base
;; An interpreter for a small functional language: parses to structs, and evaluates with `match`.

(require racket/match)

(struct constant (value))
(struct variable (name))
(struct branch (test then else))
(struct function (parameters body))
(struct call (operator operands))
(struct recursive (name value body))
(struct closure (function environment))

(define (parse form)
  (match form
    [(or (? number?) (? boolean?)) (constant form)]
    [`(quote ,datum) (constant datum)]
    [(? symbol?) (variable form)]
    [`(if ,test ,then ,else) (branch (parse test) (parse then) (parse else))]
    [`(fun (,names ...) ,body) (function names (parse body))]
    [`(let ([,names ,values] ...) ,body) (parse `((fun ,names ,body) ,@values))]
    [`(rec ,name ,value ,body) (recursive name (parse value) (parse body))]
    [(cons operator operands) (call (parse operator) (map parse operands))]))

(define (evaluate expression environment)
  (match expression
    [(constant value) value]
    [(variable name) (unbox (hash-ref environment name (λ () (error 'evaluate "unbound: ~a" name))))]
    [(branch test then else) (evaluate (if (evaluate test environment) then else) environment)]
    [(? function?) (closure expression environment)]
    [(recursive name value body)
     (define cell (box #f))
     (define inner (hash-set environment name cell))
     (set-box! cell (evaluate value inner))
     (evaluate body inner)]
    [(call operator operands)
     (invoke (evaluate operator environment)
             (for/list ([operand (in-list operands)]) (evaluate operand environment)))]))

(define (invoke operator arguments)
  (match operator
    [(closure (function names body) environment)
     (evaluate body
               (for/fold ([inner environment]) ([name (in-list names)] [value (in-list arguments)])
                 (hash-set inner name (box value))))]
    [(? procedure?) (apply operator arguments)]))

(define primitives
  (for/hasheq ([name '(+ - * < = cons car cdr null? remainder)]
               [value (list + - * < = cons car cdr null? remainder)])
    (values name (box value))))

(define programs
  '((rec fib (fun (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))) (fib 26))
    (rec upto (fun (a b) (if (< b a) '() (cons a (upto (+ a 1) b))))
      (rec keep (fun (ok? items)
                  (if (null? items)
                      '()
                      (let ([others (keep ok? (cdr items))])
                        (if (ok? (car items)) (cons (car items) others) others))))
        (rec sieve (fun (items count)
                     (if (null? items)
                         count
                         (sieve (keep (fun (n) (< 0 (remainder n (car items)))) items) (+ count 1))))
          (sieve (upto 2 3000) 0))))))

(for ([program (in-list programs)])
  (println (evaluate (parse program) primitives)))
