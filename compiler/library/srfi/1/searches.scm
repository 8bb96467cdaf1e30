;;; Searching lists.

(define (find wanted? items) (search-list find (rest items) (wanted? (%car rest)) (%car rest)))
(define (find-tail wanted? items) (search-list find-tail (rest items) (wanted? (%car rest)) rest))

(define (take-while keep? items)
  (let loop ((rest items))
    (check-list-tail 'take-while rest)
    (if (and (pair? rest) (keep? (car rest))) (cons (car rest) (loop (cdr rest))) '())))

(define (drop-while drop? items)
  (or (search-list drop-while (rest items) (not (drop? (%car rest))) rest) '()))

(define (span keep? items)
  (let ((prefix (take-while keep? items)))
    (values prefix (drop items (length prefix)))))

(define (break stop? items) (span (lambda (x) (not (stop? x))) items))

;; `join` is `or` or `and`. The test of the last elements is a tail call.
(define-syntax define-quantifier
  (syntax-rules ()
    ((_ name join)
     (define name
       (case-lambda
         ((test items)
          (if (pair? items)
              (let loop ((x (car items)) (rest (cdr items)))
                (cond ((null? rest) (test x))
                      (else (join (test x) (loop (%car rest) (cdr rest))))))
              (begin (check-list-end 'name items items) (join))))
         ((test items . others)
          (if (all-have-elements? 'name (cons items others))
              (let loop ((lists (cons items others)))
                (let ((row (first-elements lists)) (tails (remainders lists)))
                  (if (all-have-elements? 'name tails)
                      (join (apply test row) (loop tails))
                      (apply test row))))
              (join))))))))

(define-quantifier any or)
(define-quantifier every and)

(define list-index
  (case-lambda
    ((wanted? items)
     (let loop ((rest items) (index 0))
       (cond ((not (pair? rest)) (check-list-end 'list-index rest items) #f)
             ((wanted? (car rest)) index)
             (else (loop (cdr rest) (%fx+ index 1))))))
    ((wanted? items . others)
     (let loop ((lists (cons items others)) (index 0))
       (and (all-have-elements? 'list-index lists)
            (if (apply wanted? (first-elements lists))
                index
                (loop (remainders lists) (+ index 1))))))))
