(import (scheme base) (scheme write) (brolga syntax-case))

(define (show . items) (for-each (lambda (x) (write x) (display " ")) items) (newline))

;; Hygiene, both ways.
(define-syntax my-or
  (lambda (form)
    (syntax-case form ()
      ((_) #'#f)
      ((_ e) #'e)
      ((_ e rest ...) #'(let ((t e)) (if t t (my-or rest ...)))))))
(show (let ((t 5) (if list)) (my-or #f t)))

;; Identifiers from different templates of one use still meet.
(define (reference-to-tmp) #'tmp)
(define-syntax with-tmp
  (lambda (x)
    (let ((inner (let ((unrelated 1)) #'(+ tmp 1))))
      #`(let ((tmp 20)) (list #,inner #,(reference-to-tmp))))))
(show (let ((tmp 0)) (with-tmp)))

;; Breaking it on purpose.
(define-syntax loop
  (lambda (x)
    (syntax-case x ()
      ((k body ...)
       (with-syntax ((break (datum->syntax #'k 'break)))
         #'(call/cc (lambda (break) (let again () body ... (again)))))))))
(show (let ((n 0)) (loop (set! n (+ n 1)) (when (= n 3) (break n)))))

;; Names made from parts, by a helper defined after the macro.
(define-syntax define-struct
  (lambda (x)
    (syntax-case x ()
      ((_ name field ...)
       (with-syntax ((make (join #'name "make-" #'name))
                     ((get ...) (map (lambda (f) (join f #'name "-" f)) #'(field ...))))
         #'(define-record-type name (make field ...) #f (field get) ...))))))
(define (join context . parts)
  (define (text part) (if (string? part) part (symbol->string (syntax->datum part))))
  (datum->syntax context (string->symbol (apply string-append (map text parts)))))
(define-struct point x y)
(show (point-y (make-point 1 2)))

;; Fenders, literals, tails, vectors and nested ellipses.
(define-syntax classify
  (lambda (x)
    (syntax-case x (else)
      ((_ else) #''literal)
      ((_ id) (identifier? #'id) #''identifier)
      ((_ "text") #''string)
      ((_ #(a b ...)) #''#(b ... a))
      ((_ (a b ...) ...) #''((a ...) (b ... ...) ((a b) ... ...)))
      ((_ a ... y z . tail) #''(z y (a ...) tail)))))
(show (classify else) (let ((else 1)) (classify else)) (classify "text") (classify #(1 2 3)))
(show (classify (1 2 3) (4) (5 6)) (classify 1 2 3 4 . 5))

(define-syntax swap-all!
  (lambda (x)
    (syntax-case x ()
      ((_ (name value) ...)
       (with-syntax (((t ...) (generate-temporaries #'(name ...))))
         #'(let ((t value) ...) (set! name t) ...))))))
(show (let ((a 1) (b 2)) (swap-all! (a b) (b a)) (list a b)))

(define-syntax compare
  (lambda (x)
    (syntax-case x ()
      ((_ a b) #`(list #,(free-identifier=? #'a #'b) #,(bound-identifier=? #'a #'b))))))
(define-syntax compare-with-car (syntax-rules () ((_ a) (compare a car))))
(show (compare car car) (compare-with-car car) (let ((car 1)) (compare-with-car car)))

(define-syntax splices
  (lambda (x) #`'(0 #,@(list 1 2) #(#,(+ 1 2)) #`(a #,(b #,(* 2 2))) (... ...) . #,'5)))
(show (splices))

;; Identifier macros.
(define cell (list 1))
(define-syntax head (identifier-syntax (_ (car cell)) ((set! _ value) (set-car! cell value))))
(define-syntax ten (identifier-syntax (* 2 5)))
(set! head (+ head ten))
(show cell)

(define-syntax-parameter it (lambda (x) (syntax-violation 'it "used outside `aif`" x)))
(define-syntax aif
  (syntax-rules ()
    ((_ test yes no)
     (let ((t test)) (syntax-parameterize ((it (identifier-syntax t))) (if t yes no))))))
(show (aif (assv 2 '((2 . 3))) (aif (cdr it) (* it it) #f) #f))

;; Macros that define macros, and local ones.
(define-syntax define-constant
  (lambda (x)
    (syntax-case x ()
      ((_ name e) #'(define-syntax name (lambda (use) (datum->syntax #'name e)))))))
(define-constant big (expt 2 100))
(show big (let-syntax ((twice (let ((n 2)) (syntax-rules () ((_ e) (* 2 e)))))) (twice 4)))

(define-syntax sizes (list 2 4))
(define-syntax ask
  (lambda (x)
    #`'#,(list (syntax-local-value #'sizes)
               (map identifier-kind (list #'car #'if 'no-such-name))
               (macroexpand-1 '(my-or 7)))))
(show (ask))

;; Syntax is also data in the running program.
(show (syntax-case #'(1 (x y)) () ((n (v ...)) (syntax->datum #'((v n) ...)))))
