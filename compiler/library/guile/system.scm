;;; Evaluation, the clock, file names, and facts about the system.

(define (primitive-eval form) (eval form (interaction-environment)))

(define-optional (eval-string text) ((environment (interaction-environment)))
  (let ((port (open-input-string text)))
    (let loop ((result (%unspecified)))
      (let ((form (read port)))
        (if (eof-object? form) result (loop (eval form environment)))))))

(define (current-time) (exact (floor (current-second))))

(define (sleep seconds) (%runtime "pause_for" (inexact seconds)) 0)
(define (usleep microseconds) (sleep (/ microseconds 1e6)))

(define (gettimeofday)
  (let-values (((seconds rest) (floor/ (exact (floor (* (current-second) 1e6))) 1000000)))
    (cons seconds rest)))

(define internal-time-units-per-second (jiffies-per-second))
(define start-jiffy (current-jiffy))
(define (get-internal-real-time) (- (current-jiffy) start-jiffy))

(define (without-final-slashes path)
  (let ((trimmed (string-trim-right path #\/)))
    (if (and (string-null? trimmed) (not (string-null? path))) "/" trimmed)))

(define (dirname path)
  (let* ((path (without-final-slashes path)) (slash (string-index-right path #\/)))
    (if slash (without-final-slashes (string-take path (+ slash 1))) ".")))

(define-optional (basename path) ((suffix ""))
  (let* ((path (without-final-slashes path))
         (name (if (string=? path "/") path (car (last-pair (string-split path #\/))))))
    (if (string-suffix? suffix name) (string-drop-right name (string-length suffix)) name)))

(define (in-vicinity folder name)
  (string-append folder (if (or (string-null? folder) (string-suffix? "/" folder)) "" "/") name))

;; The version of Guile that the dialect follows.
(define (version) "3.0.8")
(define (effective-version) "3.0")

;; Text is always UTF-8, and no other part of a locale is used.
(define LC_ALL 6)
(define-optional (setlocale category) ((locale "")) "C.UTF-8")
