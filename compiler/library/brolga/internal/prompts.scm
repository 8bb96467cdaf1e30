;;; Prompts, built on whole continuations (after Filinski, and Dybvig, Peyton Jones and Sabry).
;;;
;;; What runs inside a prompt is a segment. It never returns through the frames below it: it ends by
;;; going to the place that its prompt holds. So a saved segment can be run under any other prompt.
;;; Each has winds and handlers of its own, because a handler may escape only to a frame that is
;;; really on the stack.

(define-record-type place
  (make-place saved frame winds handlers base)
  #f
  (saved place-saved)
  (frame place-frame)
  (winds place-winds)
  (handlers place-handlers)
  (base place-base))

(define-record-type prompt
  (make-prompt tag handler place)
  #f
  (tag prompt-tag)
  ;; #f if it only marks where a composable continuation was called.
  (handler prompt-handler)
  (place prompt-place))

;; Innermost first.
(define prompts '())

;; The frame of a call that is in tail position in the current segment.
(define segment-base #f)

(define (call-with-place receiver)
  (let* ((frame (%frame)) (saved (%runtime "capture" frame)))
    (receiver (make-place saved frame current-winds current-handlers segment-base))))

(define (go-to place thunk)
  (set! current-winds (place-winds place))
  (set! current-handlers (place-handlers place))
  (set! segment-base (place-base place))
  (return-to (place-saved place) (place-frame place) thunk #f))

(define (run-afters winds)
  (when winds
    ((wind-after winds))
    (run-afters (wind-outer winds))))

(define (run-befores winds outer)
  (unless (eq? winds outer)
    (run-befores (wind-outer winds) outer)
    ((wind-before winds))))

;;; Prompts

(define (call-with-prompt tag thunk handler)
  (%check 'procedure handler)
  (call-with-place
   (lambda (place)
     (set! prompts (cons (make-prompt tag handler place) prompts))
     (set! current-winds #f)
     (set! current-handlers segment-handlers)
     (let-values ((results (start-segment thunk)))
       (leave-segment (lambda () (list->values results)))))))

(define (start-segment thunk)
  (set! segment-base (%frame))
  (thunk))

;; Calls the thunk in place of the innermost prompt.
(define (leave-segment thunk)
  (let ((prompt (car prompts)) (winds current-winds))
    (set! prompts (cdr prompts))
    (go-to (prompt-place prompt) (if winds (lambda () (run-afters winds) (thunk)) thunk))))

;; Whether any of the current prompts passes the test.
(define (any-prompt? test)
  (let search ((rest prompts))
    (and (pair? rest) (or (test (car rest)) (search (cdr rest))))))

(define (has-tag? prompt tag) (and (eq? (prompt-tag prompt) tag) (prompt-handler prompt) #t))
(define (inside-prompt? tag) (any-prompt? (lambda (prompt) (has-tag? prompt tag))))

;; Control must be inside a prompt with the tag.
(define (abort-with tag arguments)
  (call-with-place
   (lambda (place)
     (let unwind ((passed '()))
       (let ((prompt (car prompts)))
         (leave-segment
          (lambda ()
            (if (has-tag? prompt tag)
                (apply (prompt-handler prompt) (composable place passed) arguments)
                (unwind (cons prompt passed))))))))))

;; `passed` holds the prompts that the continuation includes, outermost first.
(define (composable place passed)
  (lambda results
    (define (enter)
      (set! prompts (append (reverse passed) prompts))
      (go-to place (lambda () (list->values results))))
    (for-each (lambda (prompt) (run-befores (place-winds (prompt-place prompt)) #f)) passed)
    (run-befores (place-winds place) #f)
    ;; A tail call has nothing to come back to, and a generator must not pile up marks.
    (if (eq? (%frame) segment-base)
        (enter)
        (call-with-place (lambda (here)
                           (set! prompts (cons (make-prompt #f #f here) prompts))
                           (enter))))))

;; Raises the exception again outside the segment, whose winds count there as one.
(define (forward-exception x)
  (call-with-place
   (lambda (inside)
     (let ((inner prompts) (winds current-winds))
       (set! prompts (cdr inner))
       (go-to (prompt-place (car inner))
              (lambda ()
                (push-wind! (lambda () (run-befores winds #f)) (lambda () (run-afters winds)))
                (let-values ((results (raise-continuable x)))
                  (set! prompts inner)
                  (go-to inside (lambda () (list->values results))))))))))

(define segment-handlers (list forward-exception))

(define (push-wind! before after)
  (set! current-winds
        (make-wind before after current-handlers current-winds (+ (winds-depth current-winds) 1))))

;;; Other continuations, which may cross prompts

(define (call/cc-across-prompts receiver)
  (%check 'procedure receiver)
  (let ((own-prompts prompts) (base segment-base) (winds current-winds))
    (call-with-current-continuation
     (lambda (resume)
       (define (continuation . results)
         (cond ((eq? prompts own-prompts)
                (set! segment-base base)
                (apply resume results))
               ((or (null? prompts) (memq (car prompts) own-prompts))
                (enter-prompts! own-prompts winds)
                (apply continuation results))
               (else (leave-segment (lambda () (apply continuation results))))))
       (receiver continuation)))))

(define (enter-prompts! target winds)
  (let* ((entered (list-tail (reverse target) (min (length target) (length prompts))))
         (chains (append (map (lambda (prompt) (place-winds (prompt-place prompt))) entered)
                         (list winds))))
    (wind-to! (common-wind current-winds (car chains)))
    (run-befores (car chains) current-winds)
    (for-each (lambda (chain) (run-befores chain #f)) (cdr chains))
    (set! prompts target)
    (set! current-winds winds)))

;; A wind marks the extent in which the frame is there to escape to. Nothing is copied.
(define (call-with-escape-continuation receiver)
  (let ((frame (%frame)) (outer current-winds) (handlers current-handlers))
    (push-wind! values values)
    (let ((mark current-winds))
      (define (inside? winds) (eq? (common-wind winds mark) mark))
      (define (escape thunk)
        (cond ((inside? current-winds)
               (wind-to! outer)
               (set! current-handlers handlers)
               (escape-to frame thunk))
              ((any-prompt? (lambda (prompt) (inside? (place-winds (prompt-place prompt)))))
               (leave-segment (lambda () (escape thunk))))
              (else (raise-error #f "an escape continuation was called after its extent"))))
      (call-then (lambda () (receiver (lambda results (escape (lambda () (list->values results))))))
                 (set! current-winds outer)))))
