#lang racket

(struct closure (params body env))
(struct primitive (name proc))

(define (lookup env x) (unbox (hash-ref env x (λ () (error 'lookup "unbound identifier: ~a" x)))))

(define (interp e env)
  (match e
    [(or (? number?) (? boolean?)) e]
    [(? symbol? x) (lookup env x)]
    [`(if ,c ,t ,f) (interp (if (interp c env) t f) env)]
    [`(λ (,xs ...) ,body) (closure xs body env)]
    [`(let ([,xs ,es] ...) ,body) (interp `((λ ,xs ,body) ,@es) env)]
    [`(rec ,f ,e) (define cell (box #f))
                  (set-box! cell (interp e (hash-set env f cell)))
                  (unbox cell)]
    [(list f args ...) (call (interp f env) (map (curryr interp env) args))]))

(define/match (call f args)
  [((primitive _ proc) _) (apply proc args)]
  [((closure xs body env) _)
   #:when (= (length xs) (length args))
   (interp body (for/fold ([env env]) ([x xs] [v args]) (hash-set env x (box v))))]
  [(_ _) (raise-user-error 'call "cannot apply ~v to ~v" f args)])

(define initial
  (for/hasheq ([name '(+ - * < =)] [proc (list + - * < =)])
    (values name (box (primitive name proc)))))

(module+ main
  (for ([program '((let ([x 4] [y 5]) (* x y))
                   ((rec fib (λ (n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))) 15)
                   (λ (x) x)
                   (3 4)
                   (+ 1 nope)
                   "text")])
    (println (with-handlers ([exn:fail? exn-message]) (interp program initial)))))

(module+ test
  (require rackunit)
  (check-equal? (interp 1 initial) 1))
