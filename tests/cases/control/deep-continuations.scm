;;; Continuations of deep stacks, resumed twice, with collections and doubles in their frames.
;; test: no-stress
(import (scheme base) (scheme write))

(define (show x) (write x) (newline))

(define saved #f)
(define (descend n weight)
  (if (zero? n)
      (call/cc (lambda (k) (set! saved k) 0.0))
      (let ((cell (list n)))
        (+ (descend (- n 1) weight) (* weight (car cell))))))

(define results '())
(let ((total (descend 200000 0.5)))
  (set! results (cons total results))
  (when (< (length results) 3)
    (make-list 500000 0)
    (saved (inexact (length results)))))
(show (reverse results))

;; Each capture is made on top of the whole stack, and must not pay for its depth.
(define (through k) k)
(define (capture-at-each-level n)
  (if (zero? n)
      0
      (+ (call/cc (lambda (k) ((through k) 1))) (capture-at-each-level (- n 1)))))
(show (capture-at-each-level 1000000))
