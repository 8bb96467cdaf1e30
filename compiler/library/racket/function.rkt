#lang racket/base
;; Procedures that make procedures.

(provide identity const thunk thunk* negate conjoin disjoin curry curryr)

(define (identity x) x)
(define (const x) (lambda ignored x))
(define (negate test) (named "negated" (lambda all (not (apply test all)))))
(define (conjoin . tests) (named "conjoined" (lambda all (andmap (lambda (test) (apply test all)) tests))))
(define (disjoin . tests) (named "disjoined" (lambda all (ormap (lambda (test) (apply test all)) tests))))

(define-syntax-rule (thunk first rest ...) (lambda () first rest ...))
(define-syntax-rule (thunk* first rest ...) (lambda ignored first rest ...))

;; The first arguments make the call only if no more could be taken; later ones, as soon as they suffice.
(define (curried procedure join given)
  (define (waiting given)
    (named "curried"
           (lambda more
             (let ([all (join given more)])
               (if (procedure-arity-includes? procedure (length all)) (apply procedure all) (waiting all))))))
  (define (start given)
    (if (<= 0 (arithmetic-shift (procedure-arity-mask procedure) (- (length given))) 1)
        (apply procedure given)
        (waiting given)))
  (if (null? given) (named "curried" (lambda given (start given))) (start given)))

(define (curry procedure . given) (curried procedure append given))
(define (curryr procedure . given) (curried procedure (lambda (given more) (append more given)) given))
