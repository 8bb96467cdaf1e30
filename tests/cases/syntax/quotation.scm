;; quote and quasiquote.
(define (show x) (write x) (newline))

(define x 5)
(define xs '(1 2))
(show `(x ,x ,@xs ,@'() . ,x))
(show `(0 ,@xs))
(show `#(x ,x ,@xs #(,x)))
(show `#(unquote x))
(show `,x)
(show (equal? `(a `(b ,(c ,x ,@xs))) '(a `(b ,(c 5 1 2)))))
(show (equal? `(a `(b ,,@xs ,@,x)) '(a `(b (unquote 1 2) ,@5))))
(show (let ((unquote -)) `(,x)))
(show (list #(a b) #u8(1 2) "s" #\a))

(show (let ((shared '(#0=(a) #0#))) (eq? (car shared) (cadr shared))))
(show '(start . #1=(a b . #1#)))
(show '#2=#(1 #2#))
(show (list #3=(+ 1 2) #3#))
