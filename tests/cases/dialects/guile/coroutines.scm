(use-modules (ice-9 control) (ice-9 q))

(define tag (make-prompt-tag 'task))
(define ready (make-q))

(define (yield) (abort-to-prompt tag))
(define (spawn thunk) (enq! ready thunk))

(define (run)
  (while (not (q-empty? ready))
    (call-with-prompt tag (deq! ready) (lambda (k) (spawn k)))))

(define (worker name steps)
  (lambda ()
    (dynamic-wind
      (lambda () (display "["))
      (lambda ()
        (do ((i 0 (1+ i))) ((= i steps))
          (format #t "~a~a" name i)
          (yield)))
      (lambda () (display "]")))))

(spawn (worker 'a 3))
(spawn (worker 'b 2))
(run)
(newline)

(define (make-generator walk)
  (define (next) (walk (lambda (x) (abort-to-prompt 'gen x))) 'done)
  (lambda () (call-with-prompt 'gen next (lambda (k x) (set! next k) x))))

(define g (make-generator (lambda (emit) (for-each emit '(1 2 3)))))
(display (map (lambda (_) (g)) (iota 4)))
(newline)

(define (choose . options) (shift k (apply append (map k options))))
(display (reset (let* ((a (choose 1 2 3)) (b (choose 4 5))) (if (odd? (+ a b)) `((,a ,b)) '()))))
(display (let/ec return (for-each (lambda (x) (when (negative? x) (return x))) '(3 -4 5)) 'none))
(newline)
