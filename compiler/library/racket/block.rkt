#lang racket/base
;; A body that may end with a definition.

(provide block)

(define-syntax block
  (syntax-rules (define define-values)
    [(_) (void)]
    [(_ form ... (define . parts)) (let () form ... (define . parts) (void))]
    [(_ form ... (define-values . parts)) (let () form ... (define-values . parts) (void))]
    [(_ form ...) (let () form ...)]))
