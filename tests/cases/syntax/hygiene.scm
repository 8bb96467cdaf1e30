;; A macro neither captures names at its use nor is captured by them.
(define (show x) (write x) (newline))

(define-syntax swap!
  (syntax-rules () ((_ a b) (let ((t a)) (set! a b) (set! b t)))))
(show (let ((t 1) (other 2)) (swap! t other) (list t other)))
(show (let ((let 1) (set! 2)) (swap! let set!) (list let set!)))

(show (let ((x 'outer))
        (let-syntax ((get (syntax-rules () ((_) x))))
          (let ((x 'inner)) (list x (get))))))

;; A binder from the use must not capture a reference from the template.
(define-syntax identity-with
  (syntax-rules () ((_ name) (lambda (x) (let ((name 'other)) x)))))
(show ((identity-with x) 'argument))

;; Each step of a recursive macro makes a new temporary.
(define-syntax gather
  (syntax-rules ()
    ((_ () (name ...)) (list name ...))
    ((_ (first rest ...) (name ...)) (let ((t first)) (gather (rest ...) (name ... t))))))
(show (gather (1 2 3) ()))

(define-syntax define-counter
  (syntax-rules ()
    ((_ name) (begin (define (name) (bump!))
                     (define (bump!) (set! count (+ count 1)) count)
                     (define count 0)))))
(define count 'mine)
(define-counter left)
(define-counter right)
(left)
(show (list (left) (right) count))
(show (let () (define-counter inner) (define count 'local) (inner) (list (inner) count)))

(define-syntax define-constant
  (syntax-rules () ((_ name value) (define-syntax name (syntax-rules () ((_) value))))))
(show (let ((x 1)) (define-constant get x) (let ((x 2)) (get))))

;; Literals match by binding.
(define-syntax kind (syntax-rules (to) ((_ to) 'literal) ((_ anything) 'other)))
(show (list (kind to) (kind from) (let ((to 1)) (kind to))))

(show (letrec-syntax ((even (syntax-rules () ((_) #t) ((_ x . rest) (odd . rest))))
                      (odd (syntax-rules () ((_) #f) ((_ x . rest) (even . rest)))))
        (list (even a b) (even a b c))))
(show (let ((f (lambda () 'procedure)))
        (let-syntax ((f (syntax-rules () ((_) (list 'macro (f)))))) (f))))

(show (let ((cons #f) (append #f) (list->vector #f)) `#(1 ,@'(2) ,(+ 1 2))))
