;; The shapes of syntax-rules patterns and templates.
(define (show x) (write x) (newline))

(define-syntax rewrite
  (syntax-rules ()
    ((_ pattern template input)
     (let-syntax ((m (syntax-rules () ((_ pattern) 'template) ((_ other) 'no-match))))
       (show (m input))))))

(rewrite (a b ... y z) (z y (b ...) a) (1 2 3 4 5))
(rewrite (a b ... y z) (a) (1 2))
(rewrite (a ... . tail) (tail a ...) (1 2 . 3))
(rewrite (a ... . tail) (tail a ...) (1 2))
(rewrite (a . tail) tail (1 2 3))
(rewrite (a b) (a) (1 2 . 3))
(rewrite #(a b ...) #(b ... a) #(1 2 3))
(rewrite #(a ...) (a ...) (1 2))
(rewrite (_ a _) (a _) (1 2 3))
(rewrite (1 "s" #\c #t 2.5) yes (1 "s" #\c #t 2.5))
(rewrite (1) yes (1.0))
(rewrite ((a b ...) ...) ((a ...) (b ... ...)) ((x 1 2) (y) (z 3)))
(rewrite ((a b ...) ...) ((a b) ... ...) ((x 1 2) (y 3)))
(rewrite ((a ...) (b ...)) ((a b ...) ...) ((x y) (1 2 3)))
(rewrite (k (a ...)) ((k a) ... . k) (0 (1 2)))
(rewrite (a) ((... ...) (... (a ...))) (1))

(define-syntax custom (syntax-rules ::: () ((_ ... a :::) '(a ::: ...))))
(show (custom 1 2 3))

(define-syntax literal-marks (syntax-rules (... _) ((m _ ...) 'marks) ((m a b) 'others)))
(show (list (literal-marks _ ...) (literal-marks 1 2)))
