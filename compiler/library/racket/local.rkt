#lang racket/base
;; Definitions in the place of an expression.

(provide local)

(define-syntax-rule (local (definition ...) first rest ...)
  (let () definition ... (let () first rest ...)))
