#lang racket
;; Backtracking with shift and reset.
(require racket/control)

(define (choose items) (shift k (append-map k items)))
(define (require! ok?) (unless ok? (shift k '())))
(define-syntax-rule (solutions body ...) (reset (list (let () body ...))))

(solutions
 (define a (choose (range 1 21)))
 (define b (choose (range a 21)))
 (define c (choose (range b 21)))
 (require! (= (sqr c) (+ (sqr a) (sqr b))))
 (vector a b c))

(define (queens n)
  (solutions
   (for/fold ([placed '()]) ([row n])
     (define col (choose (range n)))
     (require! (for/and ([c placed] [d (in-naturals 1)]) (nor (= c col) (= d (abs (- c col))))))
     (cons col placed))))
(map (compose length queens) '(4 5 6))

(define (walk tree)
  (reset (let loop ([t tree])
           (cond [(pair? t) (loop (car t)) (loop (cdr t))]
                 [(null? t) (void)]
                 [else (shift k (stream-cons t (k (void))))]))
         empty-stream))
(stream->list (walk '((a b) (c (d)) e)))
(+ 1 (prompt (* 2 (control k (k (k 5))))))
(prompt (+ 1 (abort 42)))
