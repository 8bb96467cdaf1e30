;; Definitions in bodies, and the forms that bind.
(define (show x) (write x) (newline))

(define (shadows x)
  (define (get) x)
  (define x 'inner)
  (get))
(show (shadows 'parameter))

(show (let ()
        (define a 1)
        (set! a (+ a 1))
        (begin (define b (* a 10)) (begin))
        (define-values (c d . rest) (values 3 4 5 6))
        (define-values all (values))
        (list a b c d rest all)))

(show (let ((define list)) (define 1 2)))
(show (let ((x 1)) (let-syntax () (define x 2) x) x))
(show (let ((get 'outer))
        (let-syntax ((get (syntax-rules () ((_) 'spliced)))) (define x (get)))
        (list x get)))
(show (let* ((x 1) (x (+ x 1)) (f (lambda () x)) (x 10)) (list x (f))))
(show (let ((loop 5)) (let loop ((n loop) (all '())) (if (= n 3) all (loop (- n 1) (cons n all))))))
(show (let f ((f 1)) f))
(show (let ((a 1) (b 2)) (let-values (((a b) (values b a)) (c (values a b))) (list a b c))))
(show (let ((a 1) (b 2)) (let*-values (((a b) (values b a)) (c (values a b))) c)))
(show (letrec* ((a 1) (b (+ a 1))) b))

;; Each round of a loop has its own variables.
(show (do ((i 0 (+ i 1)) (fixed 'same) (thunks '() (cons (lambda () i) thunks)))
          ((= i 3) fixed (map (lambda (thunk) (thunk)) thunks))))

;; letrec stores its values only once all are computed, even when an initialiser returns twice.
(show (let ((again #f))
        (letrec ((x (call/cc (lambda (k) (set! again k) 0)))
                 (y (call/cc (lambda (k) (set! again k) 0))))
          (if again
              (let ((k again)) (set! again #f) (set! x 1) (set! y 1) (k 0))
              (+ x y)))))

;; The second return stores in the same variable, which a closure of the first can see.
(show (letrec ((x (call/cc (lambda (k) (list #t k)))))
        (if (car x) ((cadr x) (list #f (lambda () x))) (eq? x ((cadr x))))))
(show (let ((again #f) (peek #f))
        (define x (call/cc (lambda (k) (set! again k) 1)))
        (set! x (* x 10))
        (if peek (peek) (begin (set! peek (lambda () x)) (again 2)))))
