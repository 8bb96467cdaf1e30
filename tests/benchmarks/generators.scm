;;; Generators made with call/cc: a pipeline of them, and a comparison of two trees' leaves.

(import (scheme base) (scheme write))

;; Gives a thunk that returns each value that `produce` yields, and then end-of-file objects.
(define (generator produce)
  (define return #f)
  (define (resume ignored)
    (produce (lambda (value)
               (call/cc (lambda (k)
                          (set! resume k)
                          (return value)))))
    (set! resume (lambda (ignored) (return (eof-object))))
    (resume #f))
  (lambda ()
    (call/cc (lambda (k)
               (set! return k)
               (resume #f)))))

(define (drain f source)
  (let ((value (source)))
    (unless (eof-object? value)
      (f value)
      (drain f source))))

(define (count-to limit)
  (generator (lambda (yield) (do ((n 0 (+ n 1))) ((= n limit)) (yield n)))))

(define (mapping f source)
  (generator (lambda (yield) (drain (lambda (value) (yield (f value))) source))))

(define (keeping wanted? source)
  (generator (lambda (yield) (drain (lambda (value) (when (wanted? value) (yield value))) source))))

(define (leaves tree)
  (generator (lambda (yield)
               (let walk ((tree tree))
                 (if (pair? tree)
                     (begin (walk (car tree)) (walk (cdr tree)))
                     (yield tree))))))

(define (matching-leaves a b)
  (let ((from-a (leaves a)) (from-b (leaves b)))
    (let loop ((count 0))
      (let* ((x (from-a)) (y (from-b)))
        (if (and (not (eof-object? x)) (eqv? x y)) (loop (+ count 1)) count)))))

;; The integers from `low` up to `high`, with one part in `share` to the left of each fork.
(define (build low high share)
  (if (= (+ low 1) high)
      low
      (let ((middle (+ low (max 1 (quotient (- high low) share)))))
        (cons (build low middle share) (build middle high share)))))

(define total 0)
(drain (lambda (n) (set! total (+ total n)))
       (mapping square (keeping odd? (mapping (lambda (n) (modulo (* n 7) 1001)) (count-to 1000000)))))
(write total)
(newline)
(write (matching-leaves (build 0 400000 2) (build 0 400000 9)))
(newline)
