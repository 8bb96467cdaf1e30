;;; The dynamic environment of a call from C.
;;;
;;; An entry is a wind that no continuation may pass. It has none of the handlers from outside,
;;; since to reach one would be to unwind C frames. In place of a `before` thunk it holds the
;;; address of the call's arguments, which looks like a fixnum.

(define (register-export index entry)
  (%runtime "c_export" index entry recover))

(define (register-callback entry)
  (c->pointer (%runtime-as 'c-callback "c_callback" entry recover)))

(define entry-handlers (list fail-entry))

(define (begin-entry arguments)
  (let* ((outer current-winds)
         (entry (make-wind arguments values current-handlers outer (%fx+ (winds-depth outer) 1))))
    (set! current-winds entry)
    (set! current-handlers entry-handlers)
    entry))

(define (end-entry entry)
  (set! current-winds (wind-outer entry))
  (set! current-handlers (wind-handlers entry)))

(define (innermost-entry winds)
  (if (or (not winds) (entry-from-c? winds))
      winds
      (innermost-entry (wind-outer winds))))

(define (fail-entry condition)
  (let ((entry (innermost-entry current-winds)))
    (wind-to! entry)
    (end-entry entry)
    (%runtime-leaf "c_unwound" condition)
    (die-uncaught condition)))

;; Leaves the winds of an entry whose frames were dropped, as after a stack overflow. Their handlers
;; went with the frames. The runtime calls this again if a thunk fails.
(define (recover arguments)
  (let ((entry (innermost-entry current-winds)))
    (when (and entry (eq? (wind-before entry) arguments))
      (do ((here current-winds current-winds))
          ((eq? here entry) (end-entry entry))
        (set! current-winds (wind-outer here))
        (set! current-handlers '())
        ((wind-after here))))))
