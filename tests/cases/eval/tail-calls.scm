;; Evaluated code, and eval itself, make proper tail calls.
(import (scheme base) (scheme write) (scheme eval))
(define (show x) (write x) (newline))
(define base (environment '(scheme base)))

(show (eval '(let loop ((n 2000000)) (cond ((= n 0) 'done) (else (apply loop (list (- n 1))))))
            base))

(define (bounce n) (if (= n 0) 'done (eval `(,bounce ,(- n 1)) base)))
(show (bounce 300000))
