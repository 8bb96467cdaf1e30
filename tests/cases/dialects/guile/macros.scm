(define-syntax-rule (swap! a b) (let ((t a)) (set! a b) (set! b t)))

(define-macro (dotimes spec . body)
  (let ((limit (gensym)))
    `(let ((,limit ,(cadr spec)))
       (do ((,(car spec) 0 (1+ ,(car spec)))) ((>= ,(car spec) ,limit)) ,@body))))

(define-syntax define-struct
  (lambda (stx)
    (define (join . parts)
      (datum->syntax (car parts) (apply symbol-append (map syntax->datum parts))))
    (syntax-case stx ()
      ((_ name field ...)
       (with-syntax (((getter ...) (map (lambda (f) (join #'name #'- f)) #'(field ...)))
                     ((index ...) (iota (length #'(field ...)))))
         #'(begin (define (name field ...) (vector field ...))
                  (define (getter s) (vector-ref s index)) ...))))))

(define-syntax aif
  (lambda (x)
    (syntax-case x ()
      ((k test yes no) (with-syntax ((it (datum->syntax #'k 'it))) #'(let ((it test)) (if it yes no)))))))

(define-syntax-parameter return (lambda (x) (syntax-violation 'return "outside a block" x)))
(define-syntax-rule (block body ...)
  (call/cc (lambda (k) (syntax-parameterize ((return (syntax-rules () ((_ v) (k v))))) body ...))))

(define-syntax ->
  (syntax-rules () ((_ x) x) ((_ x (f a ...) more ...) (-> (f x a ...) more ...)) ((_ x f more ...) (-> (f x) more ...))))

(define-struct bird name wings)
(define t 1)
(define u 2)
(swap! t u)
(dotimes (i 3) (display (list i t u)))
(display (bird-wings (bird 'emu 2)))
(display (aif (assv 2 '((1 . one) (2 . two))) (cdr it) 'none))
(display (block (display "in ") (return 'early) 'late))
(display (-> 5 1+ (* 2) number->string (string-append "!")))
(newline)
