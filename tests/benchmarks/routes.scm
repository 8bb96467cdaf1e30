;;; Cheapest routes across a hilly grid, by Dijkstra's algorithm with a pairing heap.

(import (scheme base) (scheme write))

;; A heap is empty or (cost place . heaps).
(define (meld a b)
  (cond ((null? a) b)
        ((null? b) a)
        ((<= (car a) (car b)) `(,(car a) ,(cadr a) ,b ,@(cddr a)))
        (else (meld b a))))

(define (meld-pairs heaps)
  (cond ((null? heaps) '())
        ((null? (cdr heaps)) (car heaps))
        (else (meld (meld (car heaps) (cadr heaps)) (meld-pairs (cddr heaps))))))

(define-record-type road (make-road destination toll) road? (destination destination) (toll toll))

(define side 200)

(define (altitude x y)
  (modulo (+ (* x x 7) (* y 13) (* x y 3)) 97))

(define (roads-from x y)
  (let loop ((steps '((1 . 0) (0 . 1) (-1 . 0) (0 . -1))))
    (if (null? steps)
        '()
        (let ((to-x (+ x (caar steps))) (to-y (+ y (cdar steps))))
          (if (and (< -1 to-x side) (< -1 to-y side))
              (cons (make-road (+ to-x (* to-y side)) (+ 1 (abs (- (altitude x y) (altitude to-x to-y)))))
                    (loop (cdr steps)))
              (loop (cdr steps)))))))

(define roads (make-vector (* side side) '()))

(do ((place 0 (+ place 1)))
    ((= place (vector-length roads)))
  (let-values (((y x) (floor/ place side)))
    (vector-set! roads place (roads-from x y))))

(define (costs-from start)
  (let ((costs (make-vector (vector-length roads) #f)))
    (let visit ((frontier (list 0 start)))
      (if (null? frontier)
          costs
          (let ((cost (car frontier)) (place (cadr frontier)) (others (meld-pairs (cddr frontier))))
            (if (vector-ref costs place)
                (visit others)
                (let widen ((exits (vector-ref roads place)) (frontier others))
                  (cond ((null? exits)
                         (vector-set! costs place cost)
                         (visit frontier))
                        ((vector-ref costs (destination (car exits))) (widen (cdr exits) frontier))
                        (else (widen (cdr exits)
                                     (meld (list (+ cost (toll (car exits))) (destination (car exits)))
                                           frontier)))))))))))

(define (dearest costs)
  (let ((most 0))
    (vector-for-each (lambda (cost) (set! most (max most cost))) costs)
    most))

(do ((start 0 (+ start 2777))
     (found '() (cons (dearest (costs-from start)) found)))
    ((>= start (vector-length roads)) (write (reverse found)) (newline)))
