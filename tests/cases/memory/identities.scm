;;; Keys keep their identity while they are promoted, marked in place and copied again, and a new
;;; object at a dead key's address does not inherit that key's.

(import (scheme base) (scheme write) (srfi 69))

(define-record-type cell (make-cell content) cell? (content cell-content))

(define (new-key i)
  (case (modulo i 7)
    ((0) (cons i i))
    ((1) (make-cell i))
    ((2) (vector i i))
    ((3) (lambda () i))
    ((4) (make-string 3 #\a))
    ((5) (bytevector 1))
    (else (if (= (modulo i 91) 6) (make-vector 20000 i) (open-input-string "port")))))

(define size 300)
(define keys (make-vector size #f))
(define hashes (make-vector size #f))
(define table (make-hash-table eq?))
(define faults 0)

(define (check! ok?) (unless ok? (set! faults (+ faults 1))))

(define (replace! at i)
  (let ((old (vector-ref keys at)) (new (new-key i)))
    (when old
      (check! (= (hash-by-identity old) (vector-ref hashes at)))
      (check! (eqv? (hash-table-ref/default table old #f) at))
      (hash-table-delete! table old))
    (check! (not (hash-table-exists? table new)))
    (hash-table-set! table new at)
    (vector-set! keys at new)
    (vector-set! hashes at (hash-by-identity new))))

;; Low places are replaced often and high ones seldom, so keys die at every age.
(define ballast #f)
(do ((i 0 (+ i 1)) (seed 1 (modulo (* seed 48271) 2147483647))) ((= i 3000))
  (replace! (if (< i size) i (modulo seed (+ 1 (modulo i size)))) i)
  (set! ballast (make-vector (if (zero? (modulo i 100)) 1000000 4000) i)))

(define distinct (make-hash-table eqv?))
(vector-for-each (lambda (key) (hash-table-set! distinct (hash-by-identity key) #t)) keys)

(write (list faults (hash-table-size table) (hash-table-size distinct) (vector-length ballast)))
(newline)
