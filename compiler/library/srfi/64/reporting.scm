;;; What the simple runner prints.

(define (print-line . parts)
  (for-each display parts)
  (newline))

(define (test-on-test-begin-simple runner) (%unspecified))
(define (test-on-group-end-simple runner) (%unspecified))

(define (test-on-group-begin-simple runner name count)
  (when (null? (runner-groups runner))
    (print-line "%%%% Starting test " name (cond-expand (guile (start-log! name)) (else "")))))

;; Guile's runner also notes every result in a file.
(define log-port #f)

(define (start-log! name)
  (let ((file (phrase name ".log")))
    (set! log-port (open-output-file file))
    (phrase "  (Writing full log to \"" file "\")")))

(define (log-result runner)
  (write (test-result-alist runner) log-port)
  (newline log-port)
  (flush-output-port log-port))

(define (test-on-test-end-simple runner)
  (define (print-property label name)
    (let ((entry (assq name (test-result-alist runner))))
      (when entry
        (display label)
        (write-result (cdr entry))
        (newline))))
  (when log-port (log-result runner))
  (when (memq (test-result-kind runner) '(fail xpass))
    (print-line (if (eq? (test-result-kind runner) 'fail) "FAIL" "XPASS")
                (if (equal? (test-runner-test-name runner) "") "" " ")
                (test-runner-test-name runner))
    (print-property "  test:     " 'source-form)
    (print-property "  expected: " 'expected-value)
    (print-property "  actual:   " 'actual-value)
    (print-property "  raised:   " 'actual-error)))

(define (write-result x)
  (if (error-object? x)
      (begin (display (error-object-message x))
             (for-each (lambda (irritant) (display " ") (write irritant))
                       (error-object-irritants x)))
      (write x)))

(define (test-on-bad-count-simple runner actual expected)
  (print-line "*** The group ran " actual " tests, but was to run " expected "."))

(define (test-on-bad-end-name-simple runner begin-name end-name)
  (raise-error 'test-end "the name differs from that of `test-begin`:" end-name begin-name))

(define (test-on-final-simple runner)
  (define (print-tally label kind)
    (when (positive? (cdr (tally runner kind)))
      (print-line label (cdr (tally runner kind)))))
  (print-tally "# of expected passes      " 'pass)
  (print-tally "# of expected failures    " 'xfail)
  (print-tally "# of unexpected successes " 'xpass)
  (print-tally "# of unexpected failures  " 'fail)
  (print-tally "# of skipped tests        " 'skip))
