;;; SRFI 26: calls with slots left open. `cute` evaluates the other operands once, beforehand.

(define-library (srfi 26)
  (import (brolga core))
  (export cut cute)
  (begin
    (define-syntax cut
      (syntax-rules ()
        ((_ operator operand ...) (fill-slots each-time (operator operand ...) () () ()))))

    (define-syntax cute
      (syntax-rules ()
        ((_ operator operand ...) (fill-slots once (operator operand ...) () () ()))))

    ;; Works through the items, gathering bindings, parameters and the call.
    (define-syntax fill-slots
      (syntax-rules (<> <...> once)
        ((_ time () bindings parameters (operator operand ...))
         (let bindings (lambda parameters ((let () operator) operand ...))))
        ((_ time (<...>) bindings (parameter ...) (part ...))
         (let bindings (lambda (parameter ... . rest) (apply part ... rest))))
        ((_ time (<...> item ...) . gathered)
         (syntax-error "`<...>` must be the last item of `cut` or `cute`"))
        ((_ time (<> item ...) bindings (parameter ...) (part ...))
         (fill-slots time (item ...) bindings (parameter ... slot) (part ... slot)))
        ((_ once (next item ...) (binding ...) parameters (part ...))
         (fill-slots once (item ...) (binding ... (value next)) parameters (part ... value)))
        ((_ time (next item ...) bindings parameters (part ...))
         (fill-slots time (item ...) bindings parameters (part ... next)))))))
