;;; The prompts that Guile and Racket share, and the continuations that know of them.

(define-library (brolga internal prompts)
  (import (brolga core))
  (export call-with-prompt inside-prompt? abort-with call/cc-across-prompts
          call-with-escape-continuation)
  (include "prompts.scm"))
