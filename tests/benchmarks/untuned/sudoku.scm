;;; Solves a Sudoku by search, filling the cell with fewest choices first: vectors and list procedures.

(import (scheme base) (scheme char) (scheme write))

(define (range from to) (if (< from to) (cons from (range (+ from 1) to)) '()))

(define (keep wanted? items)
  (cond ((null? items) '())
        ((wanted? (car items)) (cons (car items) (keep wanted? (cdr items))))
        (else (keep wanted? (cdr items)))))

(define cells (range 0 81))
(define digits (range 1 10))

(define neighbours
  (let ((units (list (lambda (cell) (quotient cell 9))
                     (lambda (cell) (remainder cell 9))
                     (lambda (cell) (list (quotient cell 27) (quotient (remainder cell 9) 3))))))
    (define (linked? a b) (memq #t (map (lambda (unit) (equal? (unit a) (unit b))) units)))
    (vector-map (lambda (cell) (keep (lambda (other) (linked? cell other)) cells))
                (list->vector cells))))

(define (choices board cell)
  (let ((taken (map (lambda (other) (vector-ref board other)) (vector-ref neighbours cell))))
    (keep (lambda (digit) (not (memv digit taken))) digits)))

(define (tightest board)
  (let loop ((rest cells) (best #f) (fewest digits))
    (cond ((null? rest) (values best fewest))
          ((positive? (vector-ref board (car rest))) (loop (cdr rest) best fewest))
          (else (let ((options (choices board (car rest))))
                  (if (or (not best) (< (length options) (length fewest)))
                      (loop (cdr rest) (car rest) options)
                      (loop (cdr rest) best fewest)))))))

(define (solve board)
  (call/cc
   (lambda (found)
     (let search ((board board))
       (let-values (((cell options) (tightest board)))
         (unless cell (found board))
         (for-each (lambda (digit)
                     (let ((next (vector-copy board)))
                       (vector-set! next cell digit)
                       (search next)))
                   options)))
     #f)))

(define puzzle
  (vector-map digit-value
              (string->vector (string-append "800000000003600000070090200050007000000045700"
                                             "000100030001000068008500010090000400"))))

(do ((round 0 (+ round 1)) (answer #f (solve puzzle)))
    ((= round 3) (write (vector-copy answer 0 9)) (newline)))
