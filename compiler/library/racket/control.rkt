#lang racket/base
;; The operators of delimited control.

(provide prompt prompt-at control control-at shift shift-at abort % fcontrol
         (rename-out [prompt reset] [prompt-at reset-at] [call-with-continuation-prompt call/prompt]
                     [abort-current-continuation abort/cc] [call-with-composable-continuation call/comp]
                     [make-continuation-prompt-tag new-prompt]))

(define-syntax-rule (prompt-at tag first rest ...) (call-with-continuation-prompt (lambda () first rest ...) tag))
(define-syntax-rule (prompt first rest ...) (prompt-at default-tag first rest ...))

(define-syntax-rule (control-at tag name first rest ...) (call-with-control tag (lambda (name) first rest ...)))
(define-syntax-rule (control name first rest ...) (control-at default-tag name first rest ...))

(define-syntax-rule (shift-at tag name first rest ...) (call-with-shift tag (lambda (name) first rest ...)))
(define-syntax-rule (shift name first rest ...) (shift-at default-tag name first rest ...))

(define-syntax %
  (syntax-rules ()
    [(_ body) (prompt body)]
    [(_ body handler) (% body handler #:tag default-tag)]
    [(_ body handler #:tag tag) (call-with-continuation-prompt (lambda () body) tag handler)]))

(define ((as-procedure resume) . results) (resume (lambda () (list->values results))))

(define (call-with-control tag receiver)
  ((leave-prompt 'control tag (lambda (resume enter handler) (handler (lambda () (receiver (as-procedure resume))))))))

(define (call-with-shift tag receiver)
  (control-at tag rest (receiver (lambda results (prompt-at tag (apply rest results))))))

(define (fcontrol x #:tag [tag default-tag])
  ((leave-prompt 'fcontrol tag (lambda (resume enter handler) (handler x (as-procedure resume))))))

(define (abort . results) (abort-current-continuation default-tag (lambda () (list->values results))))
