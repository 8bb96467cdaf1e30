;;; VLists and VHashes. Here a VList is a list in a wrapper, so a look-up takes time by its length.

(define-library (ice-9 vlist)
  (import (brolga core) (guile) (only (srfi 1) append-map fold fold-right remove take))
  (export vlist? (rename vlist? vhash?) vlist-null vlist-null? vlist-cons vlist-head vlist-tail
          vlist-ref vlist-length vlist-fold vlist-map vlist-for-each vlist->list list->vlist
          vlist-reverse vlist-append vlist-filter vlist-delete vlist-take vlist-drop vlist-fold-right
          vhash-fold* vhash-delq (rename vhash-delq vhash-delv)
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
    (define (vlist-reverse v) (list->vlist (reverse (vlist->list v))))
    (define (vlist-append . vs) (list->vlist (append-map vlist->list vs)))
    (define (vlist-filter keep? v) (list->vlist (filter keep? (vlist->list v))))
    (define (vlist-delete x v) (list->vlist (delete x (vlist->list v))))
    (define (vlist-take v count) (list->vlist (take (vlist->list v) count)))
    (define (vlist-drop v count) (list->vlist (list-tail (vlist->list v) count)))
    (define (vlist-fold-right combine seed v) (fold-right combine seed (vlist->list v)))

    (define (vhash-cons key value v) (vlist-cons (cons key value) v))
    (define (vhash-assoc key v) (assoc key (vlist->list v)))
    (define (vhash-assq key v) (assq key (vlist->list v)))
    (define (vhash-assv key v) (assv key (vlist->list v)))

    (define* (vhash-delete key v #:optional (same? equal?))
      (list->vlist (remove (lambda (entry) (same? (car entry) key)) (vlist->list v))))

    (define (vhash-delq key v) (vhash-delete key v eqv?))

    (define (vhash-fold* combine seed key v)
      (vhash-fold (lambda (other value result) (if (equal? other key) (combine value result) result))
                  seed v))

    (define (on-entries combine) (lambda (entry result) (combine (car entry) (cdr entry) result)))
    (define (vhash-fold combine seed v) (vlist-fold (on-entries combine) seed v))
    (define (vhash-fold-right combine seed v) (vlist-fold-right (on-entries combine) seed v))))
