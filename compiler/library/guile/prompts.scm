;;; Guile's names for prompts and continuations.

(define-optional (make-prompt-tag) ((name "prompt")) (list name))
(define the-default-prompt-tag (make-prompt-tag))
(define (default-prompt-tag) the-default-prompt-tag)

(define (abort-to-prompt tag . arguments)
  (unless (inside-prompt? tag)
    (scm-error 'misc-error "abort" "Abort to unknown prompt" '() (list tag)))
  (abort-with tag arguments))

(define (call-with-current-continuation receiver) (call/cc-across-prompts receiver))
