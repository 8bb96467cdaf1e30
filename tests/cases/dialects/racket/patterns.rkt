#lang racket

(define (classify v)
  (match v
    ['() 'empty]
    [(list x) `(one ,x)]
    [(list x x) 'twins]
    [(list 'range lo hi) #:when (> lo hi) 'backwards]
    [(list (? symbol? tag) (? number? ns) ..2) (cons tag (apply + ns))]
    [(list _ ... 'end) 'ends]
    [(list-rest a b more) (vector a b more)]
    [(cons a b) 'pair]
    [(vector 1 rest ...) rest]
    [(hash-table ['name name]) (string-append "named " name)]
    [(box (not #f)) 'full]
    [(and (? string?) (app string-length n)) n]
    [(== 42) 'answer]
    [(or #t #f) 'boolean]
    [_ 'other]))

(for-each (compose println classify)
          (list '() '(1) '(2 2) '(range 5 1) '(sum 1 2 3) '(1 2 end) '(1 2 3) '(1 . 2) #(1 2 3)
                (hash 'name "x" 'age 3) (box 1) "four" 42 #f 2.5))

(define (derive e)
  (match e
    ['x 1]
    [(? number?) 0]
    [`(+ ,@terms) `(+ ,@(map derive terms))]
    [`(* ,a ,b) `(+ (* ,(derive a) ,b) (* ,a ,(derive b)))]))
(derive '(+ (* x x) 3))

(match-let* ([(list a b) '(1 2)] [(vector c) (vector (+ a b))]) c)
(map (match-lambda [(cons k v) (list v k)]) '((a . 1) (b . 2)))
(match* (1 "a") [((? odd?) (? string? s)) s])
(match '(3 1 2) [(list-no-order 1 x y) (+ x y)])
(with-handlers ([exn:misc:match? exn-message]) (derive '(sin x)))
