#lang racket/base
(require racket/base)
(provide (all-from-out racket/base))
