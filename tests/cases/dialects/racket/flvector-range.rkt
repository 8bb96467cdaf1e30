#lang racket
(require racket/flonum)

(for/list ([index '(0 1 -1)])
  (with-handlers ([exn:fail:contract? (lambda (failure) 'refused)]) (flvector-ref (flvector 2.5) index)))
