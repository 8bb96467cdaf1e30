#lang racket/base
;; Promises.

(provide delay delay/strict lazy force promise? promise-forced? promise-running?)

;; The content is a thunk while the state is `delayed`, `lazy` or `running`. It is then the result,
;; in the state `done`, or what the thunk raised, in the state `failed`.
(struct promise (content state)
  #:mutable
  #:property prop:custom-write
  (lambda (x port mode)
    (put (if (eq? (promise-state x) 'done)
             (phrase "#<promise!" (value->string (promise-content x) (and mode #t)) ">")
             "#<promise>")
         port)))

(define-syntax-rule (delay first rest ...) (promise (lambda () first rest ...) 'delayed))
(define-syntax-rule (lazy first rest ...) (promise (lambda () first rest ...) 'lazy))
(define-syntax-rule (delay/strict first rest ...) (promise (let () first rest ...) 'done))

(define (promise-forced? x) (and (memq (promise-state x) '(done failed)) #t))
(define (promise-running? x) (eq? (promise-state x) 'running))

(define (force x)
  (cond [(not (promise? x)) x]
        [(eq? (promise-state x) 'done) (promise-content x)]
        [else (run-promise x)]))

(define (run-promise x)
  (define (settle! state content)
    (set-promise-state! x state)
    (set-promise-content! x content)
    content)
  (let ([state (promise-state x)] [content (promise-content x)])
    (case state
      [(failed) (raise content)]
      [(running) (error 'force "reentrant promise")]
      [else (set-promise-state! x 'running)
            (settle! 'done (call-with-exception-handler (lambda (raised) (settle! 'failed raised))
                                                        (if (eq? state 'lazy) (lambda () (force (content))) content)))])))
