#lang racket
;; Cooperative threads on continuations.

(define ready '())
(define finish #f)
(define (spawn! thunk) (set! ready (append ready (list (λ () (thunk) (switch!))))))
(define (switch!)
  (match ready
    ['() (finish 'all-done)]
    [(cons next rest) (set! ready rest) (next)]))
(define (pause!)
  (call/cc (λ (k) (set! ready (append ready (list (λ () (k #f))))) (switch!))))

(struct mailbox ([items #:mutable]))
(define (post! m x) (set-mailbox-items! m `(,@(mailbox-items m) ,x)) (pause!))
(define (fetch! m)
  (cond [(empty? (mailbox-items m)) (pause!) (fetch! m)]
        [else (begin0 (first (mailbox-items m)) (set-mailbox-items! m (rest (mailbox-items m))))]))

(define who (make-parameter 'main))
(define-syntax-rule (task name body ...) (spawn! (λ () (parameterize ([who 'name]) body ...))))
(define (say fmt . args) (printf "~a: ~a\n" (who) (apply format fmt args)))

(define numbers (mailbox '()))
(define squares (mailbox '()))
(task producer (for ([i (in-range 1 4)]) (say "sending ~a" i) (post! numbers i)) (post! numbers eof))
(task squarer (let loop () (let ([n (fetch! numbers)]) (post! squares (if (eof-object? n) n (* n n))) (unless (eof-object? n) (loop)))))
(task printer (say "total ~a" (for/sum ([s (in-producer fetch! eof-object? squares)]) (say "got ~a" s) s)))
(let/cc k (set! finish k) (switch!))

(define again #f)
(define count 0)
(+ 100 (call/cc (λ (k) (set! again k) 0)))
(set! count (add1 count))
(when (< count 3) (again count))
count
