;;; VLists and VHashes. Here a VList is a list in a wrapper, so a look-up takes time by its length.

(define-library (ice-9 vlist)
  (import (brolga core) (guile) (only (srfi 1) fold fold-right remove))
  (export vlist? (rename vlist? vhash?) vlist-null vlist-null? vlist-cons vlist-head vlist-tail
          vlist-ref vlist-length vlist-fold vlist-map vlist-for-each vlist->list list->vlist
          vhash-cons (rename vhash-cons vhash-consq) (rename vhash-cons vhash-consv)
          vhash-assoc vhash-assq vhash-assv vhash-delete vhash-fold vhash-fold-right
          (rename list->vlist alist->vhash))
  (begin
    (define-record-type vlist (list->vlist %items) vlist? (%items vlist->list))

    (define vlist-null (list->vlist '()))
    (define (vlist-null? v) (null? (vlist->list v)))
    (define (vlist-cons x v) (list->vlist (cons x (vlist->list v))))
    (define (vlist-head v) (car (vlist->list v)))
    (define (vlist-tail v) (list->vlist (cdr (vlist->list v))))
    (define (vlist-ref v index) (list-ref (vlist->list v) index))
    (define (vlist-length v) (length (vlist->list v)))
    (define (vlist-fold combine seed v) (fold combine seed (vlist->list v)))
    (define (vlist-map convert v) (list->vlist (map convert (vlist->list v))))
    (define (vlist-for-each visit v) (for-each visit (vlist->list v)))

    (define (vhash-cons key value v) (vlist-cons (cons key value) v))
    (define (vhash-assoc key v) (assoc key (vlist->list v)))
    (define (vhash-assq key v) (assq key (vlist->list v)))
    (define (vhash-assv key v) (assv key (vlist->list v)))

    (define (vhash-delete key v)
      (list->vlist (remove (lambda (entry) (equal? (car entry) key)) (vlist->list v))))

    (define (on-entries combine) (lambda (entry result) (combine (car entry) (cdr entry) result)))
    (define (vhash-fold combine seed v) (vlist-fold (on-entries combine) seed v))
    (define (vhash-fold-right combine seed v) (fold-right (on-entries combine) seed (vlist->list v)))))
