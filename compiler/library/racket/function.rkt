#lang racket/base
;; Procedures that make procedures.

(provide identity const thunk thunk* negate conjoin disjoin curry curryr)

(define (identity x) x)
(define (const x) (named "const #:" (lambda ignored x)))
(define (negate test) (named "negated #:" (lambda all (not (apply-passing-keywords test all)))))

(define (conjoin . tests)
  (named "conjoined #:" (lambda all (andmap (lambda (test) (apply-passing-keywords test all)) tests))))

(define (disjoin . tests)
  (named "disjoined #:" (lambda all (ormap (lambda (test) (apply-passing-keywords test all)) tests))))

(define-syntax-rule (thunk first rest ...) (lambda () first rest ...))
(define-syntax-rule (thunk* first rest ...) (lambda ignored first rest ...))

;; The first arguments make the call only if no more could be taken; later ones, as soon as they suffice.
;; `keyed` pairs each keyword that has been given with its argument.
(define (curried procedure join keyed given)
  (define (call keyed all)
    (let ([sorted (sort keyed keyword<? #:key car)])
      (keyword-apply procedure (map car sorted) (map cdr sorted) all)))
  (define (waiting keyed given)
    (named "curried #:"
           (lambda arguments
             (let*-values ([(keyed more) (take-keywords keyed arguments)] [(all) (join given more)])
               (cond [(not (procedure-arity-includes? procedure (length all))) (waiting keyed all)]
                     [(null? keyed) (apply procedure all)]
                     [else (call keyed all)])))))
  (define (start keyed given)
    (if (<= 0 (arithmetic-shift (procedure-arity-mask procedure) (- (length given))) 1)
        (call keyed given)
        (waiting keyed given)))
  (if (and (null? keyed) (null? given))
      (named "curried #:" (lambda arguments (call-with-values (lambda () (take-keywords '() arguments)) start)))
      (start keyed given)))

(define (take-keywords keyed arguments)
  (if (and (pair? arguments) (keyword-arguments? (car arguments)))
      (values (append (map cons (given-keywords (car arguments)) (given-arguments (car arguments))) keyed)
              (cdr arguments))
      (values keyed arguments)))

(define-syntax-rule (define-currier name label join)
  (define name
    (named label
           (lambda (first . others)
             (let-values ([(keyed all) (take-keywords '() (cons first others))])
               (curried (car all) join keyed (cdr all)))))))

(define-currier curry "curry #:" append)
(define-currier curryr "curryr #:" (lambda (given more) (append more given)))
