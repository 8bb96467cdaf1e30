;;; Conway's Life on an unbounded plane, with live cells in hash tables keyed by pairs.

(import (scheme base) (scheme hash-table) (scheme write))

(define offsets '((-1 . -1) (-1 . 0) (-1 . 1) (0 . -1) (0 . 1) (1 . -1) (1 . 0) (1 . 1)))

(define (shift cell offset) (cons (+ (car cell) (car offset)) (+ (cdr cell) (cdr offset))))

(define (generation cells)
  (let ((scores (make-hash-table equal?)) (seen '()))
    (define (add! cell points)
      (hash-table-update!/default scores cell
                                  (lambda (score)
                                    (when (zero? score) (set! seen (cons cell seen)))
                                    (+ score points))
                                  0))
    (for-each (lambda (cell)
                (add! cell 1)
                (for-each (lambda (offset) (add! (shift cell offset) 2)) offsets))
              cells)
    (let loop ((rest seen) (alive '()))
      (cond ((null? rest) alive)
            ((<= 5 (hash-table-ref/default scores (car rest) 0) 7) (loop (cdr rest) (cons (car rest) alive)))
            (else (loop (cdr rest) alive))))))

(define acorn '((1 . 0) (3 . 1) (0 . 2) (1 . 2) (4 . 2) (5 . 2) (6 . 2)))

(do ((age 0 (+ age 1)) (cells acorn (generation cells)))
    ((> age 1500))
  (when (zero? (modulo age 500))
    (write (list age (length cells) (apply max (map car cells))))
    (newline)))
