;;; The backtrace names procedures that were inlined, too.
(import (scheme base) (scheme write))

(define (second items)
  (+ 1 (car (cdr items))))

(define (total rows)
  (+ (second (car rows)) (second (cadr rows))))

(display "before\n")
(display (total (vector->list (vector '(1 2) '(3)))))
