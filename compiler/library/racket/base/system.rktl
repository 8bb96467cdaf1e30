;;; The process, the clock and files. A path is a string.

(provide sleep exit getenv current-command-line-arguments collect-garbage
         current-seconds current-milliseconds current-inexact-milliseconds
         current-inexact-monotonic-milliseconds current-process-milliseconds time time-apply
         file-exists? delete-file build-path path-string? path->string string->path)

;; It leaves at once, with no `dynamic-wind` thunks.
(define (exit [status #t]) (emergency-exit (if (byte? status) status 0)))

(define (getenv name) (get-environment-variable name))
(define current-command-line-arguments (make-parameter (list->vector (cdr (command-line)))))
(define (collect-garbage [request 'major]) (void ((from-core collect-garbage))))

;;; Time. Processor time is taken to be the time elapsed.

(define (current-seconds) (exact (floor (current-second))))
(define (current-inexact-milliseconds) (* (current-second) 1000))
(define (current-milliseconds) (exact (floor (current-inexact-milliseconds))))
(define (current-inexact-monotonic-milliseconds) (/ (current-jiffy) 1000.0))
(define (current-process-milliseconds) (quotient (current-jiffy) 1000))

(define (sleep [seconds 0]) (%runtime "pause_for" (inexact seconds)))

(define (time-apply procedure arguments)
  (let* ([start (current-process-milliseconds)]
         [results (call-with-values (lambda () (apply procedure arguments)) list)]
         [elapsed (- (current-process-milliseconds) start)])
    (values results elapsed elapsed 0)))

(define-syntax-rule (time first rest ...)
  (let-values ([(results processor real collector) (time-apply (lambda () first rest ...) '())])
    (printf "cpu time: ~a real time: ~a gc time: ~a\n" processor real collector)
    (list->values results)))

;;; Paths

(define (path-string? x) (and (string? x) (> (string-length x) 0)))
(define (path->string path) (%check 'string path))
(define (string->path text) (%check 'string text))

(define (build-path base . parts)
  (for/fold ([path (%check 'string base)]) ([part (in-list parts)])
    (string-append path (if (occurs-at? path "/" (- (string-length path) 1)) "" "/") part)))
