#lang racket/base
(require racket/list
         "lib/stack.rkt"
         (prefix-in s: (only-in "lib/stack.rkt" push))
         (rename-in racket/string [string-split tokens]))

(module helpers racket/base
  (provide (all-defined-out))
  (define operators (hash "+" + "-" - "*" * "/" /)))
(require 'helpers)

(define (rpn text)
  (for/fold ([st empty-stack] #:result (peek st)) ([token (tokens text)])
    (cond [(string->number token) => (λ (n) (s:push st n))]
          [else (define-values (b rest) (pop st))
                (define-values (a remaining) (pop rest))
                (push remaining ((hash-ref operators token) a b))])))

(displayln "module body")

(module* main #f
  (rpn "1 2 + 4 *")
  (rpn "1 3 / 1 6 / +")
  (for ([bad '("1 +" "1 0 /" "1 2 %")])
    (displayln (with-handlers ([exn:fail? exn-message]) (rpn bad))))
  (stack-items (push (push empty-stack 1) 2))
  (first (range 5 10)))
