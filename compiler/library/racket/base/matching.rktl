;;; What the code of `match` calls.

(struct exn:misc:match exn:fail (value) #:transparent)

(define (raise-match-error who . subjects)
  (let ([x (if (= (length subjects) 1) (car subjects) subjects)])
    (raise (exn:misc:match (phrase who ": no matching clause for " (shown x))
                           (current-continuation-marks)
                           x))))

(define (related-to? subject related? x) (related? x subject))
(define (all-results subject procedure) (call-with-values (lambda () (procedure subject)) list))

;; Each element in front of the others. The first way comes last, where a greedy search starts.
(define (ways-to-take-one items)
  (let take ([rest items] [before '()] [ways '()])
    (cond [(pair? rest)
           (take (cdr rest)
                 (cons (car rest) before)
                 (cons (cons (car rest) (append (reverse before) (cdr rest))) ways))]
          [(null? rest) ways]
          [else '()])))
