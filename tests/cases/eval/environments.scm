;; What each environment holds, and what lasts in it.
(import (scheme base) (scheme write) (scheme eval) (scheme repl) (scheme r5rs))
(define (show x) (write x) (newline))
(define (fails? form environment) (guard (e ((error-object? e) #t)) (eval form environment) #f))

(show (eval '(p:+ 1 2) (environment '(prefix (only (scheme base) +) p:))))
(show (fails? '(display 1) (environment '(scheme base))))
(show (eval '(exact->inexact 1/2) (scheme-report-environment 5)))
(show ((eval '(lambda (f x) (f x x)) (null-environment 5)) + 10))
(show (fails? '(+ 1 2) (null-environment 5)))
(show (guard (e (#t 'refused)) (environment '(no such library))))

(define own (environment '(scheme base)))
(eval '(define car 'mine) own)
(show (list (eval 'car own) (eval '(car '(1)) (environment '(scheme base)))))

(define (interact form) (eval form (interaction-environment)))
(interact '(define (early) (list (later) (abs -1))))
(show (fails? '(early) (interaction-environment)))
(interact '(define (later) 1))
(interact '(define (abs x) 'redefined))
(show (interact '(early)))

(interact `(define-syntax wrap (syntax-rules () ((_ x) (,list x)))))
(show (interact '(wrap 1)))

;; A form that fails to expand leaves nothing behind.
(show (fails? '(begin (define-syntax wrap (syntax-rules ())) (if)) (interaction-environment)))
(show (interact '(wrap 2)))
