;;; Pairs as trees.

;; A copy whose lists all end in `end`, which is nil or the empty list. An empty element is nil.
(define (tree-ending-in end tree)
  (if (pair? tree)
      (cons (tree-ending-in end (car tree))
            (if (nil? (cdr tree)) end (tree-ending-in end (cdr tree))))
      (or-nil tree)))

(define (arc:flat . trees)
  (let gather ((tree trees) (later #f))
    (cond ((pair? tree) (gather (car tree) (gather (cdr tree) later)))
          (else (arc:consif tree later)))))

(define (arc:treewise combine leaf tree)
  (if (pair? tree)
      (let* ((left (arc:treewise combine leaf (car tree)))
             (right (arc:treewise combine leaf (cdr tree))))
        (call combine left right))
      (call leaf tree)))

(define (arc:tree-subst old new tree)
  (cond ((is? tree old) new)
        ((pair? tree) (cons (arc:tree-subst old new (car tree)) (arc:tree-subst old new (cdr tree))))
        (else tree)))

(define (arc:ontree visit tree)
  (call visit tree)
  (and (pair? tree)
       (begin (arc:ontree visit (car tree))
              (arc:ontree visit (cdr tree)))))

(define (arc:dotted x)
  (and (pair? x) (if (pair? (cdr x)) (arc:dotted (cdr x)) (true? (cdr x)))))
