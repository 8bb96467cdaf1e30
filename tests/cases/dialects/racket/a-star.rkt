#lang racket
;; A* over a grid, with a heap.
(require data/heap)

(define grid
  #("S..#......"
    ".#.#.####."
    ".#...#...."
    ".####..##."
    "......#..G"))

(struct pos (r c) #:transparent)
(define (cell p) (string-ref (vector-ref grid (pos-r p)) (pos-c p)))
(define (locate ch)
  (for*/first ([(row r) (in-indexed grid)] [(x c) (in-indexed row)] #:when (char=? x ch))
    (pos r c)))
(define (neighbours p)
  (match-define (pos r c) p)
  (for/list ([dr '(0 1 0 -1)] [dc '(1 0 -1 0)]
             #:do [(define q (pos (+ r dr) (+ c dc)))]
             #:when (and (< -1 (pos-r q) 5) (< -1 (pos-c q) 10))
             #:unless (eqv? (cell q) #\#))
    q))
(define (distance a b) (+ (abs (- (pos-r a) (pos-r b))) (abs (- (pos-c a) (pos-c b)))))

(define (search start goal)
  (define open (make-heap (λ (a b) (<= (car a) (car b)))))
  (define cost (make-hash (list (cons start 0))))
  (define parent (make-hash))
  (heap-add! open (cons 0 start))
  (let loop ()
    (define here (cdr (heap-min open)))
    (heap-remove-min! open)
    (cond [(equal? here goal)
           (let back ([p goal]) (if p (cons p (back (hash-ref parent p #f))) '()))]
          [else
           (for ([next (neighbours here)])
             (define g (add1 (hash-ref cost here)))
             (when (< g (hash-ref cost next +inf.0))
               (hash-set! cost next g)
               (hash-set! parent next here)
               (heap-add! open (cons (+ g (distance next goal)) next))))
           (loop)])))

(define path (list->set (search (locate #\S) (locate #\G))))
(for ([row grid] [r (in-naturals)])
  (displayln (list->string (for/list ([x row] [c (in-naturals)]) (if (set-member? path (pos r c)) #\* x)))))
(set-count path)
