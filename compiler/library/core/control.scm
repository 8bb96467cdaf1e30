;;; Multiple values, `apply`, `dynamic-wind` and continuations.

(define values
  (case-lambda
    ((only) only)
    ((first second) (%values first second))
    (all (list->values all))))

(define (list->values all)
  (if (and (pair? all) (null? (cdr all)))
      (car all)
      (spread-values all)))

(define (spread-values all)
  (%return-spread (%runtime-leaf "spread" all)))

(define (call-with-values producer consumer)
  (%check 'procedure producer)
  (%check 'procedure consumer)
  (let-values ((results (producer)))
    (spread-call consumer results)))

;; Calls the thunk, then does the effects, then gives what the thunk gave.
(define-syntax call-then
  (syntax-rules ()
    ((_ thunk effect ...)
     (let-values ((results (thunk)))
       effect ...
       (list->values results)))))

(define apply
  (case-lambda
    ((procedure arguments) (apply-to-list procedure arguments))
    ((procedure first arguments) (apply-to-list procedure (cons first arguments)))
    ((procedure first . more)
     (apply-to-list procedure
                    (let splice ((first first) (more more))
                      (if (null? more) first (cons first (splice (car more) (cdr more)))))))))

(define (apply-to-list procedure arguments)
  (cond ((not (procedure? procedure)) (raise-wrong-type 'apply "a procedure" procedure))
        ((list? arguments) (spread-call procedure arguments))
        (else (raise-wrong-type 'apply "a proper list of arguments" arguments))))

(define (spread-call procedure arguments)
  (%call-spread procedure (%runtime-leaf "spread" arguments)))

;;; The dynamic environment

(define current-handlers '())

;; The innermost `dynamic-wind` or `parameterize` that control is inside, or #f.
(define current-winds #f)

(define-record-type wind
  (make-wind before after handlers outer depth)
  wind?
  (before wind-before)
  (after wind-after)
  (handlers wind-handlers)
  (outer wind-outer)
  (depth wind-depth))

(define (winds-depth winds)
  (if winds (wind-depth winds) 0))

(define (common-wind a b)
  (cond ((eq? a b) a)
        ((%fx< (winds-depth a) (winds-depth b)) (common-wind a (wind-outer b)))
        (else (common-wind (wind-outer a) b))))

;; A call from C counts as a wind too.
(define (entry-from-c? wind)
  (%is 'fixnum (wind-before wind)))

(define (crosses-c? winds outer)
  (and (not (eq? winds outer))
       (or (entry-from-c? winds) (crosses-c? (wind-outer winds) outer))))

(define (dynamic-wind before thunk after)
  (%check 'procedure before)
  (%check 'procedure thunk)
  (%check 'procedure after)
  (before)
  (let ((outer current-winds))
    (set! current-winds (make-wind before after current-handlers outer (%fx+ (winds-depth outer) 1)))
    (call-then thunk
               (set! current-winds outer)
               (after))))

;; Leaves and enters winds until `target` is current. Each thunk runs with the handlers of its
;; `dynamic-wind`, so the caller must set `current-handlers` afterwards.
(define (wind-to! target)
  (let ((here current-winds))
    (cond ((eq? here target))
          ((%fx< (winds-depth here) (winds-depth target))
           (wind-to! (wind-outer target))
           (set! current-handlers (wind-handlers target))
           ((wind-before target))
           (set! current-winds target))
          (else
           (set! current-winds (wind-outer here))
           (set! current-handlers (wind-handlers here))
           ((wind-after here))
           (wind-to! target)))))

;;; Continuations

;; A continuation is the frames that `capture` saved, and the address that they go back to.
(define (call-with-current-continuation receiver)
  (%check 'procedure receiver)
  (let* ((frame (%frame))
         (saved (%runtime "capture" frame))
         (winds current-winds)
         (handlers current-handlers))
    (define (continuation . results)
      (if (and (eq? winds current-winds) (pair? results) (null? (cdr results)))
          (begin
            (set! current-handlers handlers)
            (return-to saved frame #f (car results)))
          (wind-and-return saved frame winds handlers results)))
    (receiver continuation)))

;; Winds are left on the old stack and entered on the new, where their handlers' frames are.
(define (wind-and-return saved frame winds handlers results)
  (let ((common (common-wind current-winds winds)))
    (when (or (crosses-c? current-winds common) (crosses-c? winds common))
      (raise-error #f "a continuation cannot cross the frames of a C function"))
    (wind-to! common))
  (return-to saved frame
             (lambda ()
               (wind-to! winds)
               (set! current-handlers handlers)
               (list->values results))
             #f))

;; Gives the value to the continuation or, if there is a thunk, calls that there.
;; Only the interpreter of macros comes back from the runtime, and leaves as this procedure returns.
(define (return-to saved frame thunk value)
  (%runtime-leaf "reinstate" value saved frame thunk)
  value)

;; Calls the thunk with the continuation that `frame` has, which must be part of the current one.
(define (escape-to frame thunk)
  (%runtime-leaf "escape" (%frame) frame thunk))

(define call/cc call-with-current-continuation)

(define exit
  (case-lambda
    (() (exit #t))
    ((status)
     (wind-to! #f)
     (emergency-exit status))))
