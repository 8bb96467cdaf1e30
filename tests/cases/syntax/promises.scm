;; delay, delay-force, make-promise and force.
(define (show x) (write x) (newline))

(define runs 0)
(define once (delay (begin (set! runs (+ runs 1)) runs)))
(define via (delay-force (delay-force once)))
(show (let* ((a (force via)) (b (force once)) (c (force via))) (list a b c runs)))

(show (list (force 1) (force (make-promise 2)) (eq? once (make-promise once))))
(show (list (promise? once) (promise? (force (delay once))) (promise? force)))

;; A promise that forces itself keeps the first value to be finished.
(define is-first #t)
(define reentrant (delay (if is-first (begin (set! is-first #f) (force reentrant) 'outer) 'inner)))
(show (force reentrant))

;; One that is left by a raise is tried again.
(define attempts 0)
(define flaky (delay (begin (set! attempts (+ attempts 1)) (if (< attempts 2) (raise 'no) 'yes))))
(show (let ((failed (guard (e (#t e)) (force flaky)))) (list failed (force flaky))))
