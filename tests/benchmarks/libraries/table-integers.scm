;;; Tables keyed by integers: a dense range, and a sparse set that grows and shrinks.

(import (scheme base) (scheme hash-table) (scheme write))

(define (dense size)
  (let ((table (make-hash-table eqv?)))
    (do ((i 0 (+ i 1))) ((= i size))
      (hash-table-set! table i (* i 3)))
    (do ((i 0 (+ i 1)) (sum 0 (+ sum (hash-table-ref/default table i 0))))
        ((= i (* size 2)) sum))))

(define (sparse steps)
  (let ((table (make-hash-table eqv?)))
    (do ((i 0 (+ i 1)) (seed 1 (modulo (* seed 48271) 2147483647)))
        ((= i steps) (hash-table-size table))
      (let ((key (* 977 (modulo seed 200000))))
        (if (hash-table-contains? table key)
            (hash-table-delete! table key)
            (hash-table-set! table key i))))))

(write (list (dense 1000000) (dense 1500000) (sparse 3000000)))
(newline)
