;;; `eqv?` and arithmetic call the general routines only where the operands may need them.

;; any-eqv has: if eq? v0 v1
;; any-eqv has: c-call brolga_eqv
(define (any-eqv a b) (eqv? a b))
;; character-eqv lacks: c-call
(define (character-eqv x) (eqv? x #\a))

;; any-sum has: call generic-add
(define (any-sum a b) (+ a b))
;; small-sum lacks: call
(define (small-sum v) (+ (vector-length v) 1))

;; any-less has: call generic-less?
(define (any-less a b) (< a b))
;; small-less lacks: call
(define (small-less v) (< (vector-length v) 3))

(write (list any-eqv character-eqv any-sum small-sum any-less small-less))
