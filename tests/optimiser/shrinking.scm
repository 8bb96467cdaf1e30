;;; Constants are folded, and what is unused or unreachable is dropped.

;; folded has: return 42
(define (folded) (let ((six (* 2 3))) (if (> six 5) (* six 7) 'never)))

(define fixed 7)
;; fixed-global has: return 7
(define (fixed-global) fixed)
(define changed 7)
(set! changed 8)
;; changed-global has: read-global changed
(define (changed-global) changed)

;; unused lacks: cons
(define (unused x) (cons x x) 'done)

;; An operation that may fail stays, though its value is not used.
;; may-fail has: check pair
(define (may-fail x) (car x) 'done)

;; divides-by-zero has: call
(define (divides-by-zero) (quotient 1 0) 'done)

;; program lacks: unreached
(define (unreached) (display "unreached"))

;; What follows a call to `error` is dropped, but `raise-continuable` may return.
;; fails has: never
;; fails lacks: 'after
(define (fails) (error "failed") 'after)
;; continues has: 'after
(define (continues) (raise-continuable 'warning) 'after)

(write (list folded fixed-global changed-global unused may-fail divides-by-zero fails continues))
