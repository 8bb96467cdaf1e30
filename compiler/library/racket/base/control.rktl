;;; Continuations, prompts and parameters.

(provide (rename-out [call/cc-across-prompts call/cc] [call/cc-across-prompts call-with-current-continuation]
                     [call-with-escape-continuation call/ec])
         call-with-escape-continuation let/cc let/ec dynamic-wind
         call-with-continuation-prompt abort-current-continuation call-with-composable-continuation
         make-continuation-prompt-tag default-continuation-prompt-tag continuation-prompt-tag?
         continuation-prompt-available?
         make-parameter parameter? parameterize parameterize*)

(define-syntax-rule (let/cc name first rest ...)
  (call/cc-across-prompts (lambda (name) first rest ...)))

(define-syntax-rule (let/ec name first rest ...)
  (call-with-escape-continuation (lambda (name) first rest ...)))

;;; Prompts

(struct continuation-prompt-tag (name))

(define (make-continuation-prompt-tag [name #f]) (continuation-prompt-tag name))
(define default-tag (continuation-prompt-tag 'default))
(define (default-continuation-prompt-tag) default-tag)
(define (continuation-prompt-available? tag) (or (eq? tag default-tag) (inside-prompt? tag)))

;; `enter` calls a thunk under a new prompt like this one.
(define (call-with-continuation-prompt procedure [tag default-tag] [handler #f] . arguments)
  (let enter ([thunk (lambda () (apply procedure arguments))])
    (call-with-prompt tag thunk (lambda (resume request) (request resume enter (or handler enter))))))

;; Calls `request` in place of the prompt, with the continuation up to there, the prompt's `enter`
;; and its handler.
(define (leave-prompt who tag request)
  (unless (inside-prompt? tag)
    (raise-as exn:fail:contract:continuation who ": continuation includes no prompt with the given tag"
              (field-lines (list "tag" tag))))
  (abort-with tag (list request)))

(define (abort-current-continuation tag . results)
  (leave-prompt 'abort-current-continuation tag (lambda (resume enter handler) (apply handler results))))

;; It leaves and comes straight back. `resume` is always given a thunk, to call on arrival.
(define (call-with-composable-continuation receiver [tag default-tag])
  ((leave-prompt 'call-with-composable-continuation tag
                 (lambda (resume enter handler)
                   (define (continuation . results) (resume (lambda () (list->values results))))
                   (enter (lambda () (resume (lambda () (receiver continuation)))))))))

;; When a continuation runs an earlier form of a module to its end, the current form ends instead.
(define end-module-form #f)

(define (call-as-module-form thunk)
  (let/cc end
    (set! end-module-form end)
    (let-values ([results (call-with-continuation-prompt thunk)])
      (apply end-module-form results))))

;;; Parameters

;; The guard does not see the first value.
(define (make-parameter value [guard #f] [name #f])
  (state->parameter (make-parameter-state value (or guard values))))

(define (parameter? x) (parameter-state? (%runtime-leaf "sole_captured" x)))

(define-syntax parameterize*
  (syntax-rules ()
    [(_ () body ...) (let () body ...)]
    [(_ (first rest ...) body ...) (parameterize (first) (parameterize* (rest ...) body ...))]))
