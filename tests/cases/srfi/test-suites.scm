;; SRFI 64: the default runner's report, and a runner of the program's own.
(import (scheme base) (scheme write) (srfi 64))

(test-begin "report" 8)
(test-assert (odd? 1))
(test-equal "sum" '(4) (list (+ 1 2)))
(test-eqv 1 (error "broken:" 'why))
(test-approximate 1 1.05 .1)
(test-error (vector-ref (vector) 0))
(test-skip "skipped")
(test-group "skipped" (test-assert #f))
(test-expect-fail 2)
(test-eq 'a 'b)
(test-eq 'a 'a)
(test-end "report")

(define (results thunk)
  (let ((runner (test-runner-null)) (seen '()))
    (test-runner-on-test-end! runner
      (lambda (runner)
        (set! seen (cons (list (test-runner-group-path runner) (test-runner-test-name runner)
                               (test-result-kind runner))
                         seen))))
    (test-with-runner runner (thunk))
    (write (reverse seen))
    (newline)))

(results (lambda ()
           (test-group "outer"
             (test-group-with-cleanup "inner"
               (test-skip (test-match-nth 2))
               (test-assert "a" #t)
               (test-assert "b" #t)
               (display "cleaned up\n"))
             (test-error "c" string? (raise 'symbol)))))

(results (lambda () (test-apply "b" (lambda () (test-assert "a" #f) (test-assert "b" #t)))))
