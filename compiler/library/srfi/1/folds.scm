;;; Folding, unfolding, mapping and filtering.

;; Binds `result` to `seed`, and then to `step` with each element `x` from the left.
(define-syntax fold-list
  (syntax-rules ()
    ((_ who (x items) (result seed) step)
     (let loop ((rest items) (result seed))
       (if (pair? rest)
           (let* ((x (car rest)) (next step)) (loop (cdr rest) next))
           (begin (check-list-end 'who rest items) result))))))

;; The list of `item`, in order, for each element `x` that gives a true `test`.
(define-syntax gather
  (syntax-rules ()
    ((_ who (x items) (outcome test) item)
     (let loop ((rest items))
       (if (pair? rest)
           (let* ((x (car rest)) (outcome test))
             (if outcome (cons item (loop (cdr rest))) (loop (cdr rest))))
           (begin (check-list-end 'who rest items) '()))))))

;; The lists of the first elements, of the second elements and so on, as far as the shortest list.
(define (rows-of who lists)
  (if (all-have-elements? who lists)
      (cons (first-elements lists) (rows-of who (remainders lists)))
      '()))

(define (tail-rows-of who lists)
  (if (all-have-elements? who lists) (cons lists (tail-rows-of who (remainders lists))) '()))

(define (taking-row combine)
  (lambda (row result) (apply combine (append row (list result)))))

(define fold
  (case-lambda
    ((combine seed items) (fold-list fold (x items) (result seed) (combine x result)))
    ((combine seed as bs)
     (if (and (pair? as) (pair? bs))
         (fold combine (combine (car as) (car bs) seed) (cdr as) (cdr bs))
         (begin (check-list-tail 'fold as) (check-list-tail 'fold bs) seed)))
    ((combine seed items . others)
     (fold (taking-row combine) seed (rows-of 'fold (cons items others))))))

(define fold-right
  (case-lambda
    ((combine seed items)
     (let loop ((rest items))
       (if (pair? rest)
           (combine (car rest) (loop (cdr rest)))
           (begin (check-list-end 'fold-right rest items) seed))))
    ((combine seed items . others)
     (fold-right (taking-row combine) seed (rows-of 'fold-right (cons items others))))))

;; The tails are found first, so the procedures may change the pairs that they are given.
(define (pair-fold combine seed items . others)
  (fold (taking-row combine) seed (tail-rows-of 'pair-fold (cons items others))))

(define (pair-fold-right combine seed items . others)
  (fold-right (taking-row combine) seed (tail-rows-of 'pair-fold-right (cons items others))))

(define (pair-for-each visit items . others)
  (let loop ((lists (cons items others)))
    (when (all-have-elements? 'pair-for-each lists)
      (let ((tails (remainders lists)))
        (apply visit lists)
        (loop tails)))))

(define (reduce combine if-empty items)
  (if (null? items) if-empty (fold combine (%car items) (cdr items))))

(define (reduce-right combine if-empty items)
  (if (null? items)
      if-empty
      (let loop ((head (%car items)) (rest (cdr items)))
        (if (null? rest) head (combine head (loop (%car rest) (cdr rest)))))))

(define-optional (unfold stop? element-of next seed) ((tail-of (lambda (seed) '())))
  (let loop ((seed seed))
    (if (stop? seed)
        (tail-of seed)
        (let ((head (element-of seed))) (cons head (loop (next seed)))))))

(define-optional (unfold-right stop? element-of next seed) ((tail '()))
  (let loop ((seed seed) (result tail))
    (if (stop? seed)
        result
        (let ((head (element-of seed))) (loop (next seed) (cons head result))))))

(define count
  (case-lambda
    ((counts? items) (fold-list count (x items) (total 0) (if (counts? x) (%fx+ total 1) total)))
    ((counts? items . others)
     (count (lambda (row) (apply counts? row)) (rows-of 'count (cons items others))))))

;;; Mapping

(define append-map
  (case-lambda
    ((f items)
     (let loop ((rest items))
       (cond ((not (pair? rest)) (check-list-end 'append-map rest items) '())
             ((null? (cdr rest)) (f (car rest)))
             (else (let ((piece (f (car rest))))
                     (%runtime "append" piece (loop (cdr rest))))))))
    ((f items . others) (concatenate (apply map f items others)))))

(define (map! f items . others)
  (do ((pair items (cdr pair)) (results (apply map f items others) (cdr results)))
      ((null? results) items)
    (set-car! pair (car results))))

(define filter-map
  (case-lambda
    ((f items) (gather filter-map (x items) (result (f x)) result))
    ((f items . others) (filter values (apply map f items others)))))

;;; Filtering

(define (filter keep? items) (gather filter (x items) (kept? (keep? x)) x))
(define (remove drop? items) (gather remove (x items) (kept? (not (drop? x))) x))

(define (partition belongs? items)
  (let loop ((rest items) (in '()) (out '()))
    (cond ((not (pair? rest))
           (check-list-end 'partition rest items)
           (values (reverse in) (reverse out)))
          ((belongs? (car rest)) (loop (cdr rest) (cons (car rest) in) out))
          (else (loop (cdr rest) in (cons (car rest) out))))))

(define-optional (delete unwanted items) ((same? equal?))
  (gather delete (x items) (kept? (not (same? unwanted x))) x))

;; A long list under one of the standard equivalences takes linear time.
(define-optional (delete-duplicates items) ((same? equal?))
  (check-proper-list 'delete-duplicates items)
  (if (and (> (length items) 32) (memq same? (list eq? eqv? equal?)))
      (let ((seen (if (eq? same? equal?) (make-equal-table) (make-eqv-table))))
        (for-each (lambda (x) (table-set! seen x #t)) items)
        (table-keys seen))
      (reverse (fold (lambda (x kept)
                       (if (any (lambda (earlier) (same? earlier x)) kept) kept (cons x kept)))
                     '()
                     items))))

;;; Association lists

(define (alist-cons key value entries) (cons (cons key value) entries))

(define (alist-copy entries)
  (map (lambda (entry) (if (pair? entry) (cons (car entry) (cdr entry)) entry)) entries))

(define-optional (alist-delete key entries) ((same? equal?))
  (gather alist-delete (entry entries) (kept? (not (same? key (%car entry)))) entry))
