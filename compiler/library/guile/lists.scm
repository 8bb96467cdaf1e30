;;; Lists, vectors, association lists and sorting.

(define-optional (make-list count) ((fill '())) (r7rs-make-list count fill))
(define-optional (make-vector count) ((fill (%unspecified))) (r7rs-make-vector count fill))

(define (list-head items count) (take items count))
(define (list-cdr-set! items index value) (set-cdr! (list-tail items index) value))

(define-optional (reverse! items) ((tail '()))
  (if (null? items)
      tail
      (let ((rest (cdr items)))
        (set-cdr! items tail)
        (reverse! rest items))))

(define (list-index items wanted)
  (let ((tail (memq wanted items)))
    (and tail (- (length items) (length tail)))))

(define (and-map test items) (every test items))
(define (or-map test items) (any test items))

(define (copy-tree x)
  (cond ((pair? x) (cons (copy-tree (car x)) (copy-tree (cdr x))))
        ((vector? x) (vector-map copy-tree x))
        (else x)))

(define (vector-move-left! from start end to at) (vector-copy! to at from start end))
(define (vector-move-right! from start end to at) (vector-copy! to at from start end))

;;; Deleting

(define (delq x items) (delete x items eq?))
(define (delv x items) (delete x items eqv?))

(define (delete! x items) (unlink! (lambda (item) (equal? x item)) items #t))
(define (delq! x items) (unlink! (lambda (item) (eq? x item)) items #t))
(define (delv! x items) (unlink! (lambda (item) (eqv? x item)) items #t))
(define (delete1! x items) (unlink! (lambda (item) (equal? x item)) items #f))

(define (unlink! unwanted? items all?)
  (let ((head (cons #f items)))
    (let loop ((previous head))
      (let ((pair (cdr previous)))
        (cond ((null? pair))
              ((not (unwanted? (car pair))) (loop pair))
              (else (set-cdr! previous (cdr pair))
                    (when all? (loop previous))))))
    (cdr head)))

;;; Association lists

(define (acons key value entries) (cons (cons key value) entries))

(define-syntax-rule (define-alist-procedures search ref set remove)
  (begin
    (define (ref entries key)
      (and (pair? entries) (and=> (search key entries) cdr)))
    (define (set entries key value)
      (cond ((search key entries) => (lambda (entry) (set-cdr! entry value) entries))
            (else (acons key value entries))))
    (define (remove entries key)
      (let ((entry (search key entries)))
        (if entry (delq! entry entries) entries)))))

(define-alist-procedures assq assq-ref assq-set! assq-remove!)
(define-alist-procedures assv assv-ref assv-set! assv-remove!)
(define-alist-procedures assoc assoc-ref assoc-set! assoc-remove!)

;;; Sorting

(define (sort items less?)
  (cond ((vector? items) (vector-sort less? items))
        ((list? items) (list-sort less? items))
        (else (raise-wrong-type 'sort "a list or vector" items))))

(define (sort! items less?)
  (if (vector? items)
      (vector-sort! less? items)
      (do ((pair items (cdr pair)) (sorted (sort items less?) (cdr sorted)))
          ((null? sorted))
        (set-car! pair (car sorted))))
  items)

(define (sorted? items less?)
  (if (vector? items) (vector-sorted? less? items) (list-sorted? less? items)))

(define (merge a b less?) (list-merge less? a b))
