;; A long chain of delay-force runs in bounded space.
;; test: env BROLGA_MAX_HEAP=64M
(define (from n) (delay (cons n (from (+ n 1)))))
(define (drop stream count)
  (delay-force (if (= count 0) stream (drop (cdr (force stream)) (- count 1)))))
(display (car (force (drop (from 0) 5000000))))
(newline)
