;;; `eval` and the REPL. Every namespace starts with the language `racket`.

(provide eval namespace? make-base-namespace current-namespace read-eval-print-loop)

(struct namespace (environment))

(define (make-base-namespace) (namespace (script-environment)))
(define current-namespace (make-parameter (make-base-namespace)))

(define (eval form [space (current-namespace)])
  (evaluate-in (if (pair? form) (syntax->datum form) form) (namespace-environment space)))

(define (read-eval-print-loop)
  (run-repl (make-language (lambda (port) ((from-core read) (racket-port port)))
                           eval
                           print
                           (lambda (raised)
                             (let ([x (as-exception raised)])
                               (if (exn? x) (exn-message x) (phrase "uncaught exception: " (shown x)))))
                           (lambda () (environment-names (namespace-environment (current-namespace)))))))
