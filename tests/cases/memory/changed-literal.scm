;;; A constant that is given an object, young or old, keeps it through every kind of collection.
;; test: no-stress
(import (scheme base) (scheme write))

(define (churn rounds)
  (let loop ((round 0) (kept '()))
    (when (< round rounds)
      (loop (+ round 1) (if (zero? (remainder round 400000)) '() (cons (make-vector 6 round) kept))))))

(define (constant-pair) '(a . b))
(define (constant-vector) '#(a b))

(define old (list 1 2 3))
(churn 100000)
(set-car! (constant-pair) old)
(vector-set! (constant-vector) 0 (list 4 5))
(churn 2000000)
(write (list (car (constant-pair)) (eq? (car (constant-pair)) old) (vector-ref (constant-vector) 0)))
(newline)
