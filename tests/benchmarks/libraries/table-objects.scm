;;; Tables keyed by identity, while the collector moves the keys: walks of a graph of records.

(import (scheme base) (scheme hash-table) (scheme write))

(define-record-type node (make-node edges) node? (edges edges set-edges!))

(define (random-graph size)
  (let ((nodes (vector-map (lambda (x) (make-node '())) (make-vector size 0))))
    (do ((i 0 (+ i 1)) (seed 1 (modulo (* seed 48271) 2147483647)))
        ((= i (* size 3)) (vector-ref nodes 0))
      (let ((from (vector-ref nodes (modulo i size))))
        (set-edges! from (cons (vector-ref nodes (modulo seed size)) (edges from)))))))

(define (reachable start)
  (let ((seen (make-hash-table eq?)))
    (let walk ((pending (list start)))
      (cond ((null? pending) (hash-table-size seen))
            ((hash-table-ref/default seen (car pending) #f) (walk (cdr pending)))
            (else (hash-table-set! seen (car pending) #t)
                  (walk (append (edges (car pending)) (cdr pending))))))))

(define (repeated times thunk)
  (do ((i 0 (+ i 1)) (sum 0 (+ sum (thunk)))) ((= i times) sum)))

(define (labelled size)
  (let ((labels (make-hash-table eq?)))
    (do ((i 0 (+ i 1)) (keys '() (cons (list i) keys)))
        ((= i size) (apply + (map (lambda (key) (hash-table-ref/default labels key 0)) keys)))
      (when (pair? keys)
        (hash-table-set! labels (car keys) i)))))

(define large (random-graph 200000))

(write (list (repeated 5 (lambda () (reachable large)))
             (repeated 500 (lambda () (reachable (random-graph 2000))))
             (labelled 1000000)))
(newline)
