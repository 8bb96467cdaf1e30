#lang scheme

(define-struct student (name grades))

(define (average lst) (/ (foldl + 0 lst) (length lst)))

(define (letter score)
  (cond [(>= score 90) 'A]
        [(>= score 80) 'B]
        [else 'C]))

(define class
  (list (make-student "Ann" '(95 92)) (make-student "Bo" '(71 90 85)) (make-student "Cy" '(60))))

(map (lambda (s) (list (student-name s) (letter (average (student-grades s))))) class)

(define (make-counter)
  (local [(define n 0)]
    (case-lambda [() (set! n (add1 n)) n]
                 [(step) (set! n (+ n step)) n])))
(define tick (make-counter))
(tick)
(tick 10)

(define queue (mcons 'head '()))
(set-mcdr! queue (mcons 'tail '()))
queue
(case (list 1 2) [((1 2)) "equal"] [else "not"])
(andmap student? class)
(assoc 2.0 '((2 . exact) (2.0 . inexact)))
`(1 ,@(build-list 3 values) sym "str" ,(first class))
