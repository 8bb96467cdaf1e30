#lang racket
(require racket/generator)

(define (from n) (stream-cons n (from (add1 n))))
(define (sieve s)
  (stream-cons (stream-first s)
               (sieve (stream-filter (λ (n) (not (zero? (remainder n (stream-first s))))) (stream-rest s)))))
(for/list ([p (sieve (from 2))] [_ 10]) p)

(define fibs (stream* 0 1 (let next ([a 0] [b 1]) (stream-cons (+ a b) (next b (+ a b))))))
(stream-ref fibs 70)
(stream->list (stream-take (stream-map sqr fibs) 6))

(define walk
  (generator ()
    (let loop ([tree '((a b) (c (d)))])
      (cond [(pair? tree) (for-each loop tree)] [(symbol? tree) (yield tree)]))
    'done))
(for/list ([x (in-producer walk 'done)]) x)
(generator-state walk)

(define total
  (generator (x) (let loop ([sum x]) (loop (+ sum (yield sum))))))
(map total '(1 2 3))

(define slow (delay (displayln "working") 7))
(promise-forced? slow)
(* (force slow) (force slow))
(sequence->list (sequence-map add1 (sequence-filter even? (in-range 7))))
(define-values (more? next) (sequence-generate "ab"))
(list (next) (more?) (next) (more?))
