;;; Small tables keyed by identity: a cache whose keys soon die, counters, and copying with sharing.

(import (scheme base) (scheme hash-table) (scheme write))

(define (cached size steps)
  (let ((ring (make-vector size #f)) (cache (make-hash-table eq?)))
    (do ((i 0 (+ i 1))) ((= i steps) (hash-table-size cache))
      (let ((at (modulo i size)) (key (vector i i)))
        (when (vector-ref ring at)
          (hash-table-delete! cache (vector-ref ring at)))
        (vector-set! ring at key)
        (hash-table-set! cache key i)))))

(define (counted size steps)
  (let ((keys (vector-map list (make-vector size 0))) (counts (make-hash-table eq?)))
    (do ((i 0 (+ i 1))) ((= i steps) (hash-table-ref/default counts (vector-ref keys 0) #f))
      (hash-table-update!/default counts (vector-ref keys (modulo (* i 7) size))
                                  (lambda (count) (+ count 1)) 0))))

(define (shared-tree depth)
  (if (= depth 0)
      '()
      (let ((left (shared-tree (- depth 1))))
        (cons left (if (even? depth) left (shared-tree (- depth 1)))))))

;; Gives the copy, and how many pairs it has.
(define (copy-graph graph)
  (let* ((copies (make-hash-table eq?))
         (copy (let walk ((x graph))
                 (cond ((not (pair? x)) x)
                       ((hash-table-ref/default copies x #f))
                       (else (let ((copy (cons (walk (car x)) (walk (cdr x)))))
                               (hash-table-set! copies x copy)
                               copy))))))
    (values copy (hash-table-size copies))))

(define (copied depth times)
  (let loop ((graph (shared-tree depth)) (left times) (total 0))
    (if (= left 0)
        total
        (let-values (((copy pairs) (copy-graph graph)))
          (loop copy (- left 1) (+ total pairs))))))

(write (list (cached 5000 5000000) (counted 1000 20000000) (copied 10 20000) (copied 30 20)))
(newline)
