;;; Parameters. Each holds its current value, and `parameterize` swaps that on the way in and out.

(define-record-type parameter-state
  (make-parameter-state value converter)
  parameter-state?
  (value parameter-value set-parameter-value!)
  (converter parameter-converter))

(define make-parameter
  (case-lambda
    ((value) (state->parameter (make-parameter-state value values)))
    ((value converter)
     (%check 'procedure converter)
     (state->parameter (make-parameter-state (converter value) converter)))))

;; Kept out of line, so that the procedures made here are the only ones that capture a state alone.
(define (state->parameter state)
  (%out-of-line)
  (define parameter
    (case-lambda
      (() (parameter-value state))
      ((value) (set-parameter-value! state ((parameter-converter state) value)))))
  parameter)

(define (parameter->state parameter)
  (let ((state (%runtime-leaf "sole_captured" parameter)))
    (if (parameter-state? state)
        state
        (raise-wrong-type 'parameterize "a parameter" parameter))))

(define (call-with-parameters parameters new-values thunk)
  (let ((bindings (let convert ((parameters parameters) (new-values new-values))
                    (if (pair? parameters)
                        (let* ((state (parameter->state (car parameters)))
                               (value ((parameter-converter state) (car new-values))))
                          (cons (cons state value) (convert (cdr parameters) (cdr new-values))))
                        '()))))
    (define (swap! binding)
      (let ((value (parameter-value (car binding))))
        (set-parameter-value! (car binding) (cdr binding))
        (set-cdr! binding value)))
    ;; Swapping back in reverse restores a parameter that is named twice.
    (dynamic-wind (lambda () (for-each swap! bindings))
                  thunk
                  (lambda ()
                    (let undo ((bindings bindings))
                      (when (pair? bindings)
                        (undo (cdr bindings))
                        (swap! (car bindings))))))))
