(use-modules (srfi srfi-41) (srfi srfi-1))

(define-stream (sieve s)
  (let ((p (stream-car s)))
    (stream-cons p (sieve (stream-filter (lambda (n) (positive? (modulo n p))) (stream-cdr s))))))

(define primes (sieve (stream-from 2)))
(define fibs (stream-cons 0 (stream-cons 1 (stream-map + fibs (stream-cdr fibs)))))

(display (stream->list 10 primes))
(display (stream-ref fibs 80))
(newline)

(define (memoize f)
  (let ((cache (make-hash-table 101)))
    (lambda args
      (or (hash-ref cache args)
          (let ((value (apply f args))) (hash-set! cache args value) value)))))

(define paths (memoize (lambda (r c) (if (or (zero? r) (zero? c)) 1 (+ (paths (1- r) c) (paths r (1- c)))))))
(display (paths 30 30))
(newline)

(define promise (delay (begin (display "once ") 42)))
(display (+ (force promise) (force promise)))
(display ((compose 1+ (lambda (a b) (* a b))) 6 7))
(display (unfold (lambda (n) (> n 5)) (lambda (n) (* n n)) 1+ 1))
(display (call-with-values (lambda () (span even? '(2 4 5 6))) list))
(display (filter-map (lambda (x y) (and (< x y) (cons x y))) '(1 5 2) '(3 4 6)))
(display (append-map (lambda (x) (list x x)) (iota 3 10 -2)))
(newline)
