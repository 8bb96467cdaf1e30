;;; A saved frame is used where it lies only until it runs again or the collector moves its values.
(import (scheme base) (scheme write))

(define (show x) (write x) (newline))
(define kept (make-vector 8 #f))
(define (keep! index) (call/cc (lambda (k) (vector-set! kept index k) 0)))
(define (litter count) (do ((n 0 (+ n 1))) ((= n count)) (vector-set! kept 7 (make-vector 40 n))))

;; Each frame reuses its slots after the call, so a stale one would give other sums.
(define (descend depth garbage)
  (if (= depth 0)
      (call/cc (lambda (k) (vector-set! kept 6 k) (litter garbage) (k 1)))
      (let* ((own (list depth))
             (below (+ (keep! depth) (descend (- depth 1) garbage)))
             (other (list (* below 2) (car own))))
        (+ (keep! 0) (car other) (cadr other)))))

(define (replay garbage)
  (let* ((jumps '(6 6 3 1 5 6 0 2 0 6))
         (sums '())
         (sum (descend 5 garbage)))
    (set! sums (cons sum sums))
    (if (null? jumps)
        (reverse sums)
        (let ((index (car jumps)))
          (set! jumps (cdr jumps))
          ((vector-ref kept index) (length sums))))))

(show (replay 0))
(show (replay 2000))
