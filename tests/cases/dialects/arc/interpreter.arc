(def lookup (name env)
  (aif (assoc name env) (cadr it) (err "unbound:" name)))

(def ev (e env)
  (if (isa e 'sym)  (lookup e env)
      (atom e)      e
      (let (op . args) e
        (case op
          quote  (car args)
          if     (let (test yes (o no)) args (ev (if (ev test env) yes no) env))
          lambda (annotate 'closure (list (car args) (cadr args) env))
          let    (let (name value body) args (ev body (cons (list name (ev value env)) env)))
                 (call (ev op env) (map [ev _ env] args))))))

(def call (f args)
  (case (type f)
    closure (let (params body env) (rep f) (ev body (+ (map list params args) env)))
    fn      (apply f args)
            (err "not a function")))

(= globals `((+ ,+) (- ,-) (* ,*) (< ,<) (list ,list)))

(each program '((let x 4 (* x x))
                (let f (lambda (f n) (if (< n 1) 1 (* n (f f (- n 1))))) (f f 15))
                (list (quote a) "b" #\c 1.5)
                (+ 1 y)
                (3 4))
  (write (on-err details (fn () (ev program globals))))
  (prn))

(prn (type (ev '(lambda (x) x) nil)))
