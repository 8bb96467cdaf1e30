#lang racket/base
;; Promises.

(provide delay lazy force promise? promise-forced?
         delay/strict)

;; Until it is forced, the content is a thunk. That of a lazy one may give another promise.
(struct promise ([content #:mutable] [forced? #:mutable] is-lazy)
  #:property prop:custom-write
  (lambda (x port mode)
    (put (if (promise-forced? x) (phrase "#<promise!" (value->string (promise-content x) (and mode #t)) ">") "#<promise>")
         port)))

(define-syntax-rule (delay first rest ...) (promise (lambda () first rest ...) #f #f))
(define-syntax-rule (lazy first rest ...) (promise (lambda () first rest ...) #f #t))

(define-syntax-rule (delay/strict first rest ...) (promise (let () first rest ...) #t #f))

(define (force x)
  (cond [(not (promise? x)) x]
        [(promise-forced? x) (promise-content x)]
        [else (let ([result ((promise-content x))])
                (set-promise-content! x (if (promise-is-lazy x) (force result) result))
                (set-promise-forced?! x #t)
                (promise-content x))]))
