;;; Tables. Keys are compared by their contents, and no key has nil for its value.

(define arc:table
  (case-lambda
    (() (make-equal-table))
    ((fill) (let ((table (make-equal-table)))
              (call fill table)
              table))))

(define (store! table key value)
  (if value (table-set! table key value) (table-delete! table key)))

(define (checked-table x)
  (if (table? x) x (raise-contract 'hash-for-each "hash?" x)))

;; Programs come to depend on the order in which Arc's own table would give these.
(define (ordered-entries table) (%runtime "arc_order" (table->alist (checked-table table))))

(define (arc:maptable visit table)
  (for-each (lambda (entry) (call visit (car entry) (cdr entry))) (ordered-entries table))
  table)

(define (arc:tablist table)
  (arc:map1 (lambda (entry) (list (car entry) (cdr entry))) (ordered-entries table)))

(define (arc:keys table) (arc:map1 arc:car (arc:%elements table)))
(define (arc:vals table) (arc:map1 arc:cadr (arc:%elements table)))

(define (arc:listtab entries)
  (let ((table (make-equal-table)))
    (for-items (entry entries)
      (store! table (arc:car entry) (arc:cadr entry)))
    table))

;; `data` has keys and values in turn.
(define (arc:fill-table table data)
  (let loop ((rest data))
    (if (true? rest)
        (begin (arc:sref table (arc:cadr rest) (car rest))
               (loop (arc:cddr rest)))
        table)))

(define (arc:memtable keys)
  (let ((table (make-equal-table)))
    (for-items (key (arc:%elements keys))
      (table-set! table key #t))
    table))

(define-optional (arc:counts xs) ((table (make-equal-table)))
  (for-items (x (items xs))
    (table-set! table x (+ (element-or table x 0) 1)))
  table)

(define (arc:commonest xs)
  (arc-list (arc:best (arc:compare greater? arc:cadr) (cons (list #f 0) (arc:tablist (arc:counts xs))))))
