(use-modules (ice-9 match) (srfi srfi-1))

(define (extend env names values) (append (map cons names values) env))

(define (evaluate expr env)
  (match expr
    ((or (? number?) (? boolean?) (? string?)) expr)
    ((? symbol? name)
     (match (assq name env)
       ((_ . value) value)
       (#f (error "unbound variable:" name))))
    (('quote datum) datum)
    (('if test yes no) (evaluate (if (evaluate test env) yes no) env))
    (('lambda (names ...) body) (lambda args (evaluate body (extend env names args))))
    (('let ((names values) ...) body) (evaluate `((lambda ,names ,body) ,@values) env))
    (('letrec ((name value)) body)
     (let ((env (acons name #f env)))
       (assq-set! env name (evaluate value env))
       (evaluate body env)))
    (('begin steps ... final) (for-each (lambda (s) (evaluate s env)) steps) (evaluate final env))
    ((operator . operands)
     (apply (evaluate operator env) (map (lambda (x) (evaluate x env)) operands)))))

(define globals `((+ . ,+) (- . ,-) (* . ,*) (= . ,=) (list . ,list) (say . ,display)))

(define simplify
  (match-lambda
    (`(+ 0 ,x) (simplify x))
    (`(* 1 ,x) (simplify x))
    (`(- ,x ,x) 0)
    ((op args ..1) (cons op (map simplify args)))
    (x x)))

(for-each (lambda (program)
            (catch 'misc-error
              (lambda () (write (evaluate program globals)))
              (lambda (key who message args . rest) (apply format #t message args)))
            (newline))
          '((let ((x 2) (y 3)) (list x y (* x y)))
            (letrec ((f (lambda (n) (if (= n 0) 1 (* n (f (- n 1))))))) (f 25))
            (begin (say "a") (say "b") 'c)
            (+ 1 z)))
(write (simplify '(list (+ 0 (* 1 a)) (- (f b) (f b)))))
(match-let (((a . b) '(1 . 2)) (#(c d) #(3 4))) (display (list a b c d)))
(newline)
