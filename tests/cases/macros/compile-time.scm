;;; What the code of a macro can do while it runs.
(import (scheme base) (scheme case-lambda) (scheme char) (scheme inexact) (scheme read)
        (scheme write) (only (srfi 1) iota) (srfi 132) (brolga syntax-case) (lib powers))

(define (show . items) (for-each (lambda (x) (write x) (display " ")) items) (newline))

(define-macro (aif test yes no) `(let ((it ,test)) (if it ,yes ,no)))
(defmacro swap! (a b)
  (let ((t (gensym))) `(let ((,t ,a)) (set! ,a ,b) (set! ,b ,t))))
(show (aif (+ 1 2) (* it it) 0) (let ((t 1) (u 2)) (swap! t u) (list t u)))

;; Each expression must give at compile time what it gives in the program.
(define-syntax both
  (syntax-rules ()
    ((_ e ...) (begin (let () (define-macro (early) (list 'quote e)) (agree (early) e)) ...))))
(define (agree early late) (show (if (equal? early late) early (list 'differ early late))))

(define-record-type point (make-point x y) point? (x point-x set-point-x!) (y point-y))
(define (fib n) (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))
(define limit (* 4 5))
(define setting (make-parameter 1 (lambda (x) (* x 10))))

(both (fib limit)
      (list (expt 7 30) (/ 6 4) (sqrt -4) (atan 1 1) (exact (round 2.5)) (modulo -7 2) (* 1e300 10))
      (list (string-upcase "straße") (string->number "#xff") (string-map char-upcase "abc"))
      (let ((p (make-point 1 2))) (set-point-x! p 5) (list (point? p) (point? 1) (point-x p)))
      (let ((v (make-vector 3 0)) (b (bytevector 1 2)))
        (vector-set! v 1 'x)
        (bytevector-u8-set! b 0 255)
        (list v b))
      (call-with-values (lambda () (values 1 2 3)) list)
      (let-values (((q r) (floor/ -7 2)) ((a . rest) (values 1 2 3))) (list q r a rest))
      (call/cc (lambda (k) (for-each (lambda (x) (when (> x 2) (k x))) '(1 2 3 4)) 0))
      (let ((trail '()))
        (call/cc (lambda (k)
                   (dynamic-wind (lambda () (set! trail (cons 'in trail)))
                                 (lambda () (k 1))
                                 (lambda () (set! trail (cons 'out trail))))))
        trail)
      (guard (e ((symbol? e) 'other) (else (error-object-message e))) (vector-ref (vector) 0))
      (guard (e (#t (error-object-message e))) (car (fib 1)))
      (with-exception-handler (lambda (e) (* e 2)) (lambda () (+ 1 (raise-continuable 20))))
      (list (parameterize ((setting 2)) (setting)) (setting))
      (let ((port (open-output-string))) (write '(a "b" #\c) port) (get-output-string port))
      (read (open-input-string "(1 . #(2))"))
      (list-sort < '(3 1 2))
      (let count ((n 0)) (if (< n 1000000) (count (+ n 1)) n))
      (let depth ((n 50000)) (if (= n 0) 0 (+ 1 (depth (- n 1)))))
      (apply + (map (lambda (x y) (* x y)) (iota 4) (iota 4)))
      ((case-lambda ((a) 'one) ((a . more) more)) 1 2))

;; Macros have their own copy of each variable, which lasts from use to use.
(define counter 0)
(begin-for-syntax (set! counter 100))
(define-macro (next!) (set! counter (+ counter 1)) counter)
(show (next!) (next!) counter)

;; A library's macro uses a helper that the library keeps to itself.
(show (let ((x 3)) (power x 4)))
