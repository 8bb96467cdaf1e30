;;; Queues. Each is the pair of a list and that list's last pair, as programs may see.

(define-library (ice-9 q)
  (import (brolga core) (guile))
  (export make-q q? q-empty? q-empty-check q-front q-rear q-length enq! q-push! q-pop!
          (rename q-pop! deq!) q-remove! sync-q!)
  (begin
    (define (make-q) (cons '() #f))
    (define (last-pair-of q) (and (pair? (car q)) (last-pair (car q))))
    (define (q? x) (and (pair? x) (list? (car x)) (eq? (cdr x) (last-pair-of x))))
    (define (sync-q! q) (set-cdr! q (last-pair-of q)) q)
    (define (q-empty? q) (null? (car q)))
    (define (q-empty-check q) (when (q-empty? q) (throw 'q-empty q)))
    (define (q-front q) (q-empty-check q) (caar q))
    (define (q-rear q) (q-empty-check q) (cadr q))
    (define (q-length q) (length (car q)))
    (define (q-remove! q item) (set-car! q (delq! item (car q))) (sync-q! q))

    (define (q-push! q item)
      (set-car! q (cons item (car q)))
      (if (cdr q) q (sync-q! q)))

    (define (enq! q item)
      (let ((last (list item)))
        (if (q-empty? q) (set-car! q last) (set-cdr! (cdr q) last))
        (set-cdr! q last)
        q))

    (define (q-pop! q)
      (let ((item (q-front q)))
        (set-car! q (cdar q))
        (when (q-empty? q) (set-cdr! q #f))
        item))))
