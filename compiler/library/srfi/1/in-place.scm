;;; The linear-update procedures that programs call for their effect on a list.

(define (append-reverse! items tail)
  (check-proper-list 'append-reverse! items)
  (let loop ((rest items) (reversed tail))
    (if (null? rest)
        reversed
        (let ((next (cdr rest)))
          (set-cdr! rest reversed)
          (loop next rest)))))

(define (reverse! items) (append-reverse! items '()))

(define (filter! keep? items)
  (let ((head (cons #f items)))
    (let loop ((previous head))
      (let ((pair (cdr previous)))
        (cond ((not (pair? pair)) (check-list-end 'filter! pair items))
              ((keep? (car pair)) (loop pair))
              (else (set-cdr! previous (cdr pair))
                    (loop previous)))))
    (cdr head)))

(define (remove! drop? items) (filter! (lambda (x) (not (drop? x))) items))

(define-optional (delete! unwanted items) ((same? equal?))
  (remove! (lambda (x) (same? unwanted x)) items))

(define-optional (alist-delete! key entries) ((same? equal?))
  (remove! (lambda (entry) (same? key (car entry))) entries))
