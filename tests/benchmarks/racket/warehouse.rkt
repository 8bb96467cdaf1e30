#lang racket/base
;; Robots fetch orders in a warehouse: breadth-first routes over sets of positions, with
;; immutable state.

(require racket/match racket/set)

(struct position (x y) #:transparent)
(struct robot (name place travelled orders) #:transparent)

(define width 41)
(define height 31)

(define shelves
  (for*/set ([x (in-range 2 (- width 2))]
             [y (in-range 2 (- height 2) 3)]
             #:unless (zero? (modulo (+ x (* 2 y)) 11)))
    (position x y)))

(define (free? place)
  (match-define (position x y) place)
  (and (< -1 x width) (< -1 y height) (not (set-member? shelves place))))

(define (neighbours place)
  (match-define (position x y) place)
  (filter free? (list (position (add1 x) y) (position (sub1 x) y)
                      (position x (add1 y)) (position x (sub1 y)))))

;; The robot that is nearest to the goal, and how far away it is.
(define (nearest robots goal)
  (let spread ([frontier (list goal)] [seen (set goal)] [distance 0])
    (match (findf (λ (one) (member (robot-place one) frontier)) robots)
      [#f (define-values (next all)
            (for*/fold ([next '()] [seen seen])
                       ([place (in-list frontier)]
                        [other (in-list (neighbours place))]
                        #:unless (set-member? seen other))
              (values (cons other next) (set-add seen other))))
          (spread next all (add1 distance))]
      [found (values found distance)])))

(define orders
  (for*/list ([number (in-range 1400)]
              [place (in-value (position (modulo (* number number 7) width) (modulo (* number 17) height)))]
              #:when (free? place))
    place))

(define fleet
  (for/fold ([robots (for/list ([name '(ada bo cy)] [x (in-range 0 width 20)])
                       (robot name (position x 0) 0 0))])
            ([goal (in-list orders)])
    (define-values (chosen distance) (nearest robots goal))
    (append (remq chosen robots)
            (list (struct-copy robot chosen
                               [place goal]
                               [travelled (+ (robot-travelled chosen) distance)]
                               [orders (add1 (robot-orders chosen))])))))

(for-each println (sort fleet symbol<? #:key robot-name))
