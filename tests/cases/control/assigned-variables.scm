;;; An assigned variable is one location, which a continuation does not roll back.
(import (scheme base) (scheme write))

(define (show x) (write x) (newline))

(define again #f)
(define (mark!) (call/cc (lambda (k) (set! again k))))

(define (count-returns)
  (let ((returns 0))
    (mark!)
    (set! returns (+ returns 1))
    (if (< returns 3) (again #f) returns)))
(show (count-returns))

(define (sum-to n)
  (let ((sum 0))
    (do ((i 1 (+ i 1))) ((> i n) sum)
      (when (odd? i) (set! sum (+ sum i))))))
(show (sum-to 9))

(define (progress-before-error items)
  (let ((done 0))
    (guard (e (#t done))
      (for-each (lambda (x) (car x) (set! done (+ done 1))) items))))
(show (progress-before-error '((a) (b) c)))
