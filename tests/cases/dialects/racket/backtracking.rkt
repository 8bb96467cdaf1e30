#lang racket
;; A guard or a later pattern that fails makes an ellipsis give items back.

(match '(1 2 3) [(list a ... b ...) (=> retry) (if (= (length a) 1) (list a b) (retry))] [_ 'no])
(match '(1 2 3) [(list-no-order a b c) #:when (> a b c) (list a b c)] [_ 'no])
(match* ('(1 2 3) 1) [((list _ ... x _ ...) x) x] [(_ _) 'no])
(match '(1 2) [(or (list a _) (list _ a)) #:when (even? a) a] [_ 'no])
(map (match-lambda [(list (list a ...) (list a ...)) 'same] [_ 'different]) '(((1 2) (1 2)) ((1 2) (1 3))))
