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

(define (arc:maptable visit table)
  (table-for-each (checked-table table) visit)
  table)

(define (arc:tablist table)
  (arc:rev (table-fold (checked-table table)
                       (lambda (key value entries) (cons (list key value) entries))
                       #f)))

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
  (table-fold (arc:counts xs)
              (lambda (x count best) (if (> count (arc:cadr best)) (arc:list x count) best))
              (arc:list #f 0)))
