;;; Closures, cells, rest lists, values and continuations stay off the heap unless they escape.

;; lifted lacks: closure
(define (lifted tree leaf)
  (let walk ((tree tree)) (if (pair? tree) (cons (walk (car tree)) (walk (cdr tree))) leaf)))
;; returned has: closure
(define (returned x) (lambda () x))

;; private-variable lacks: make-cell
(define (private-variable items)
  (let ((last #f)) (for-each (lambda (item) (set! last item)) items) last))
;; shared-variable has: make-cell
(define (shared-variable) (let ((last #f)) (lambda (item) (set! last (cons item last)))))
;; A continuation that comes back must see the latest value.
;; re-entered-variable has: make-cell
(define (re-entered-variable unknown)
  (let ((seen '())) (unknown) (set! seen (cons 1 seen)) seen))

(define (first-of . items) (car items))
;; rest-list lacks: cons
(define (rest-list a b) (first-of a b))
(define (all-of . items) items)
;; kept-rest-list has: cons
(define (kept-rest-list a b) (all-of a b))

;; known-values lacks: call
(define (known-values a b) (call-with-values (lambda () (values a b)) (lambda (x y) y)))
;; unknown-values has: -> values
(define (unknown-values producer) (call-with-values producer (lambda (x y) y)))

(define (depth tree) (if (pair? tree) (list (depth (car tree)) (depth (cdr tree))) tree))
;; one-value lacks: -> values
(define (one-value tree) (let-values (((x) (depth tree))) (list x)))
(define (ends tree) (if (pair? tree) (begin (ends (car tree)) (ends (cdr tree))) (values 1 2)))
;; perhaps-two has: -> values
(define (perhaps-two tree) (let-values (((x) (ends tree))) (list x)))

;; early-exit lacks: call
(define (early-exit items)
  (call/cc (lambda (return)
             (let loop ((rest items)) (if (pair? rest) (loop (cdr rest)) (return rest))))))
;; kept-continuation has: call lambda
(define (kept-continuation) (call/cc (lambda (k) k)))
;; Leaving must also take the handler away.
;; handled-exit has: call lambda
(define (handled-exit handler)
  (call/cc (lambda (k) (with-exception-handler handler (lambda () (k 1))))))

;; merged-receiver lacks: closure
;; merged-receiver lacks: call call-with-current-continuation
(define (merged-receiver use x) (call/cc (lambda (k) (use k x))))
;; unknown-receiver has: call call-with-current-continuation
(define (unknown-receiver receiver) (call/cc receiver))

(write (list lifted returned private-variable shared-variable re-entered-variable rest-list
             kept-rest-list known-values unknown-values one-value perhaps-two early-exit
             kept-continuation handled-exit merged-receiver unknown-receiver))
