#lang racket/base
;; Generators. Each runs under a prompt, so that it has the exception handlers of its caller.

(provide generator infinite-generator yield generator? generator-state in-generator
         sequence->generator sequence->repeated-generator)

(define generator-tag (list 'generator))

;; Once the state is `done`, `next` is the list of the last results. Until then it resumes the body.
(define-record-type progress
  (make-progress state next)
  progress?
  (state progress-state set-progress-state!)
  (next progress-next set-progress-next!))

;; The procedure has the shape in which the runtime finds a captured value.
(define (make-generator body)
  (%out-of-line)
  (let ([progress (make-progress 'fresh #f)])
    (set-progress-next! progress
                        (lambda arguments
                          (let-values ([results (apply body arguments)])
                            (pause! progress 'done results results))))
    (named "generator" (case-lambda [() (advance! progress '())]
                                    [arguments (advance! progress arguments)]))))

(define (advance! progress arguments)
  (let ([next (progress-next progress)])
    (case (progress-state progress)
      [(done) (list->values next)]
      [(running) (error 'generator "cannot call a running generator\n  generator: #<procedure:generator>")]
      [else (set-progress-state! progress 'running)
            (call-with-prompt generator-tag
                              (lambda () (apply next arguments))
                              (lambda (resume . results) (pause! progress 'suspended resume results)))])))

(define (pause! progress state next results)
  (set-progress-state! progress state)
  (set-progress-next! progress next)
  (list->values results))

(define (yield . results)
  (unless (inside-prompt? generator-tag)
    (error 'yield "must be called in the context of a generator"))
  (abort-with generator-tag results))

(define (generator? x) (progress? (%runtime-leaf "sole_captured" x)))

(define (generator-state x)
  (check generator-state generator? "generator?" x)
  (progress-state (%runtime-leaf "sole_captured" x)))

(define-syntax-rule (generator parameters first rest ...)
  (make-generator (lambda parameters first rest ...)))

(define-syntax-rule (infinite-generator first rest ...)
  (generator () (let loop () first rest ... (loop))))

(define-syntax-rule (in-generator first rest ...)
  (sequence-of (producing-cursor (generator () first rest ... absent) (lambda (x . more) (eq? x absent)))))

(define (sequence->generator items) (generator () (for ([x items]) (yield x))))
(define (sequence->repeated-generator items) (sequence->generator (in-cycle items)))
