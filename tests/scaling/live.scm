;;; Holds a heap or a stack of a given size while it makes garbage, then counts what it held.

(import (scheme base) (scheme process-context) (scheme write))

(define scrap (make-vector 1))
(define (litter! n) (vector-set! scrap 0 (make-vector 6 n)))

(define (long-list size)
  (do ((n 0 (+ n 1)) (items '() (cons n items)))
      ((= n size) items)
    (litter! n)))

(define (tree size)
  (litter! size)
  (if (= size 1)
      'leaf
      (let ((half (quotient size 2)))
        (cons (tree half) (tree (- size half))))))

(define (leaves tree)
  (if (pair? tree) (+ (leaves (car tree)) (leaves (cdr tree))) 1))

(define (descend depth)
  (litter! depth)
  (if (= depth 0) 0 (+ 1 (descend (- depth 1)))))

;; Captures the whole stack at every level, on the way down and on the way up.
(define (descend-capturing depth)
  (define (capture!) (call/cc (lambda (k) (vector-set! scrap 0 k))))
  (capture!)
  (let ((below (if (= depth 1) 0 (descend-capturing (- depth 1)))))
    (capture!)
    (+ below 1)))

(let* ((arguments (cdr (command-line)))
       (size (string->number (cadr arguments))))
  (write (case (string->symbol (car arguments))
           ((list) (length (long-list size)))
           ((tree) (leaves (tree size)))
           ((stack) (descend size))
           ((captured-stack) (descend-capturing size)))))
