;;; Conditions, handlers and `guard`.

;; `category` is one of the symbols error, file and read. `place` is where it was made, for a
;; report that comes after the stack has moved on.
(define-record-type error-object
  (make-error-object category message irritants place)
  error-object?
  (category error-object-category)
  (message error-object-message)
  (irritants error-object-irritants)
  (place error-object-place))

(define (read-error? object)
  (and (error-object? object) (eq? (error-object-category object) 'read)))

(define (file-error? object)
  (and (error-object? object) (eq? (error-object-category object) 'file)))

(define (error message . irritants)
  (raise-condition 'error #f message irritants))

(define (raise-error who message . irritants)
  (raise-condition 'error who message irritants))

(define (raise-wrong-type who expected value)
  (raise-error who (phrase "expected " expected ", but got") value))

(define (raise-condition category who message irritants)
  (raise (make-error-object category
                            (if who (phrase who ": " message) message)
                            irritants
                            (current-place)))
  (%unreachable))

;; A procedure that takes its own frame is never known not to return, so this one stands apart.
(define (current-place)
  (%runtime-leaf "current_place" (%frame)))

;; The parts as `display` shows them, in one string.
(define (phrase . parts)
  (%runtime "phrase" parts))

(define (with-exception-handler handler thunk)
  (%check 'procedure handler)
  (%check 'procedure thunk)
  (with-handlers (cons handler current-handlers) thunk))

(define (with-handlers handlers thunk)
  (let ((outer current-handlers))
    (set! current-handlers handlers)
    (call-then thunk (set! current-handlers outer))))

(define (raise-continuable object)
  (let ((handlers current-handlers))
    (if (pair? handlers)
        (begin
          (set! current-handlers (cdr handlers))
          (call-then (lambda () ((car handlers) object))
                     (set! current-handlers handlers)))
        (die-uncaught object))))

(define (raise object)
  (let ((handlers current-handlers))
    (when (pair? handlers)
      (set! current-handlers (cdr handlers))
      ((car handlers) object)
      (raise-handler-returned object))
    (die-uncaught object)
    (%unreachable)))

(define (raise-handler-returned object)
  (let ((message "an exception handler returned, from a raise that cannot continue:"))
    (if (error-object? object)
        (raise-condition 'error #f (phrase message " " (error-object-message object))
                         (error-object-irritants object))
        (raise-error #f message object))))

(define (die-uncaught object)
  (if (error-object? object)
      (%runtime-leaf "die_uncaught" (%frame) (error-object-place object)
                     (error-object-message object) (error-object-irritants object))
      (%runtime-leaf "die_uncaught" (%frame) #f "uncaught exception:" (list object)))
  (%unreachable))

;; `select` gives a thunk for the clause that takes a condition, or #f. It runs in the guard's
;; dynamic environment but on top of the raise's stack, so a condition that no clause takes can be
;; raised again from there, and no frame is ever copied.
(define (call-with-guard select body)
  (let ((frame (%frame))
        (outer-winds current-winds)
        (outer-handlers current-handlers))
    (define (handler condition)
      (let ((inner-winds current-winds))
        (wind-to! outer-winds)
        (set! current-handlers outer-handlers)
        (let ((clause (select condition)))
          (if clause
              (escape-to frame clause)
              (begin
                (wind-to! inner-winds)
                (set! current-handlers outer-handlers)
                (raise-continuable condition))))))
    (with-handlers (cons handler outer-handlers) body)))
