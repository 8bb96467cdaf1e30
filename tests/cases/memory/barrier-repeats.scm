;;; Stores that never allocate, so that the barrier's notes fill their buffer many times over.
;; test: no-stress
(import (scheme base) (scheme write))

(define size 40000)
(define table (make-vector size 0))

(define (collect)
  (do ((i 0 (+ i 1))) ((= i 100000))
    (vector-set! table 0 (make-vector 100 i))))

(define (churn! young)
  (do ((round 0 (+ round 1))) ((= round 30))
    (do ((i 1 (+ i 1))) ((= i size))
      (vector-set! table i (if (odd? (quotient (+ i round) 3)) young i)))))

(define (count-intact young)
  (do ((i 1 (+ i 1))
       (count 0 (if (eq? (vector-ref table i) (if (odd? (quotient (+ i 29) 3)) young i))
                    (+ count 1)
                    count)))
      ((= i size) count)))

(do ((n 0 (+ n 1))) ((= n 3))
  (collect)
  (let ((young (list n)))
    (churn! young)
    (collect)
    (write (list young (count-intact young)))
    (newline)))
