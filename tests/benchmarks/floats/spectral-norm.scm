;;; The largest eigenvalue of an infinite matrix, by the power method: vectors of floats.

(import (scheme base) (scheme inexact) (scheme write))

(define size 1200)

(define (entry i j)
  (/ 1.0 (inexact (+ (quotient (* (+ i j) (+ i j 1)) 2) i 1))))

(define (multiply! result v transposed?)
  (do ((i 0 (+ i 1))) ((= i size))
    (do ((j 0 (+ j 1))
         (sum 0.0 (+ sum (* (if transposed? (entry j i) (entry i j)) (vector-ref v j)))))
        ((= j size) (vector-set! result i sum)))))

(define (dot u v)
  (do ((i 0 (+ i 1)) (sum 0.0 (+ sum (* (vector-ref u i) (vector-ref v i))))) ((= i size) sum)))

(let ((u (make-vector size 1.0)) (v (make-vector size 0.0)) (between (make-vector size 0.0)))
  (do ((step 0 (+ step 1))) ((= step 20))
    (multiply! between u #f)
    (multiply! v between #t)
    (multiply! between v #f)
    (multiply! u between #t))
  (write (exact (round (* 1e9 (sqrt (/ (dot u v) (dot v v)))))))
  (newline))
