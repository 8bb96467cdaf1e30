#lang racket/base
;; Generators, on whole continuations.

(provide generator infinite-generator yield generator? generator-state in-generator
         sequence->generator
         sequence->repeated-generator)

;; The innermost running generator's way of yielding.
(define current-yield #f)
(define states (make-hasheq))

(define (yield . results)
  (if current-yield (current-yield results) (error 'yield "must be called in the context of a generator")))

(define (make-generator body)
  (define state (box 'fresh))
  (define return #f)
  (define (suspend results)
    (let/cc k
      (set! resume k)
      (set-box! state 'suspended)
      (return results)))
  (define (resume . arguments)
    (let ([results (call-with-values (lambda () (apply body arguments)) list)])
      (set! resume (lambda ignored (return results)))
      (set-box! state 'done)
      (return results)))
  (define (generator . arguments)
    (let* ([outer current-yield]
           [results (let/cc k
                      (set! return k)
                      (set! current-yield suspend)
                      (unless (eq? (unbox state) 'done) (set-box! state 'running))
                      (apply resume arguments))])
      (set! current-yield outer)
      (list->values results)))
  (hash-set! states generator state)
  generator)

(define (generator? x) (hash-has-key? states x))
(define (generator-state x) (unbox (hash-ref states x)))

(define-syntax-rule (generator parameters first rest ...) (make-generator (lambda parameters first rest ...)))
(define-syntax-rule (infinite-generator first rest ...) (generator () (let loop () first rest ... (loop))))

(define-syntax-rule (in-generator first rest ...)
  (sequence-of (producing-cursor (generator () first rest ... absent) (lambda (x . more) (eq? x absent)))))

(define (sequence->generator items) (generator () (for ([x items]) (yield x))))

(define (sequence->repeated-generator items) (sequence->generator (in-cycle items)))
