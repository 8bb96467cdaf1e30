#lang racket
(require data/queue)

(define rows '("#########" "#S..#...#" "#.#.#.#.#" "#.#...#E#" "#########"))

(define grid
  (for*/hash ([(row r) (in-indexed rows)] [(ch c) (in-indexed row)] #:unless (char=? ch #\#))
    (values (make-rectangular c r) ch)))

(define (locate ch) (for/first ([(p c) grid] #:when (eqv? c ch)) p))

(define (neighbours p)
  (filter (curry hash-has-key? grid) (map (curry + p) '(1 -1 +i -i))))

(define (shortest from to)
  (define seen (mutable-set from))
  (define frontier (make-queue))
  (enqueue! frontier (list from))
  (let/ec found
    (let loop ()
      (unless (queue-empty? frontier)
        (match-define (and path (cons here _)) (dequeue! frontier))
        (when (= here to) (found (reverse path)))
        (for ([next (neighbours here)] #:unless (set-member? seen next))
          (set-add! seen next)
          (enqueue! frontier (cons next path)))
        (loop)))
    #f))

(define path (list->set (shortest (locate #\S) (locate #\E))))
(set-count path)
(for ([row rows] [r (in-naturals)])
  (displayln (list->string (for/list ([ch row] [c (in-naturals)])
                             (if (set-member? path (make-rectangular c r)) #\* ch)))))
(sort (set->list (set-subtract (set 1 2 3 4) (set 2))) <)
(subset? (set 'a) (set-union (set 'a) (set 'b)))
