;;; A continuation that is only an exit still leaves winds and handlers as a full one does.
(import (scheme base) (scheme write))

(define (show x) (write x) (newline))

(define (first-negative items)
  (call/cc (lambda (return)
             (for-each (lambda (x) (when (negative? x) (return x))) items)
             #f)))
(show (map first-negative '((1 -2 -3) (1 2))))

(define trail '())
(define (note! x) (set! trail (cons x trail)))
(show (call/cc (lambda (k)
                 (dynamic-wind (lambda () (note! 'in)) (lambda () (k 'left)) (lambda () (note! 'out))))))
(show trail)

(show (guard (e (#t (list 'outer e)))
        (call/cc (lambda (k) (with-exception-handler (lambda (e) (note! 'inner)) (lambda () (k 0)))))
        (raise 'after)))
(show trail)

(show (call-with-values (lambda () (call/cc (lambda (k) (k 1 2 3) 4))) list))
(show (call-with-values (lambda () (call/cc (lambda (k) (k) 4))) list))
