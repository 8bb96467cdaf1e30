#lang racket/base
;; Syntax parameters.

(provide define-syntax-parameter syntax-parameterize)
