;; Values, continuations and conditions pass between compiled and evaluated code.
(import (scheme base) (scheme write) (scheme eval))
(define (show x) (write x) (newline))
(define base (environment '(scheme base)))

(show (eq? car (eval 'car base)))
(show (map (eval '(lambda (x) (* x x)) base) '(1 2 3)))
(show (call-with-values (lambda () (eval '(values 1 2) base)) list))

(let ((object (list 1 (vector 2) "three" car)))
  (show (eq? object (eval `',object base))))
(show (eval `(,(lambda (x) (list 'compiled x)) 1) base))
(show (eval ''#0=(a . #0#) base))

(show (call/cc (lambda (k) (eval `(+ 1 (,k 'escaped)) base))))
(let ((resume #f) (results '()))
  (let ((result (eval `(* 10 (call/cc ,(lambda (k) (set! resume k) 1))) base)))
    (set! results (cons result results))
    (if (< result 30) (resume (+ (/ result 10) 1)) (show results))))

(define depth (make-parameter 0))
(show (parameterize ((depth 1)) (eval `(,depth) base)))
(show (guard (e (#t (error-object-message e))) (eval '(error "inside") base)))
