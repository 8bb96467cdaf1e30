;;; Fluids: parameters that can also be assigned.

(define-record-type fluid
  (parameter->fluid %parameter)
  fluid?
  (%parameter fluid-parameter))

(define-optional (make-fluid) ((value #f)) (parameter->fluid (make-parameter value)))

(define (parameter? x) (parameter-state? (%runtime-leaf "sole_captured" x)))

(define (fluid-ref fluid) ((fluid-parameter fluid)))

(define (fluid-set! fluid value)
  (set-parameter-value! (parameter->state (fluid-parameter fluid)) value))

(define (with-fluids* fluids new-values thunk)
  (call-with-parameters (map fluid-parameter fluids) new-values thunk))

(define (with-fluid* fluid value thunk) (with-fluids* (list fluid) (list value) thunk))

(define-syntax-rule (with-fluids ((fluid value) ...) first rest ...)
  (with-fluids* (list fluid ...) (list value ...) (lambda () first rest ...)))
