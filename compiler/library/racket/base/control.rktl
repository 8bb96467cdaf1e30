;;; Continuations and parameters.

(provide call/cc call-with-current-continuation let/cc dynamic-wind
         (rename-out [call/cc call/ec] [call/cc call-with-escape-continuation] [let/cc let/ec])
         make-parameter parameter? parameterize parameterize*)

(define-syntax-rule (let/cc name first rest ...)
  (call/cc (lambda (name) first rest ...)))

;; The guard does not see the first value.
(define (make-parameter value [guard #f] [name #f])
  (state->parameter (make-parameter-state value (or guard values))))

(define (parameter? x) (parameter-state? (%runtime-leaf "sole_captured" x)))

(define-syntax parameterize*
  (syntax-rules ()
    [(_ () body ...) (let () body ...)]
    [(_ (first rest ...) body ...) (parameterize (first) (parameterize* (rest ...) body ...))]))
