;;; The Scheme half of the tests of how a unit behaves in a host. guest.c has the rest.

(import (scheme base) (scheme file) (scheme write) (brolga c))

;; The exports may come before the definitions.
(c-export "count_up" () long count-up)
(c-export "descend" (long) long descend)
(c-export "nest" (int) long nest)

(define starts 0)
(set! starts (+ starts 1))
(c-export "start_count" () int (lambda () starts))

(define yield (c-function "sched_yield" () int))
(define counter 0)
(define (count-up)
  (let ((old counter))
    (yield)
    (set! counter (+ old 1))
    counter))

(define (descend n)
  (if (= n 0) 0 (+ 1 (descend (- n 1)))))

;; Under stress, every allocation collects as it is.
(define garbage #f)
(define churn-rounds (if ((c-function "getenv" (string) string) "BROLGA_GC_STRESS") 2 400))
(define (churn)
  (do ((i 0 (+ i 1))) ((= i churn-rounds))
    (set! garbage (make-vector (if (odd? i) 1000 20000) i))))

;;; Nesting

(define nest-in-c (c-function "nest_in_c" (int bytevector string) long))

;; C writes to the bytes before and after it calls back, and Scheme's callback in between.
(define lent '())
(define (nest depth)
  (when (pair? lent)
    (bytevector-u8-set! (car lent) 1 (+ 1 (bytevector-u8-ref (car lent) 0))))
  (when (zero? (remainder depth 50)) (churn))
  (if (= depth 0)
      0
      (let ((bytes (make-bytevector 3 0)) (kept (list depth)) (outer lent))
        (set! lent (cons bytes outer))
        (let ((inner (nest-in-c depth bytes (number->string depth))))
          (set! lent outer)
          (if (equal? bytes (bytevector 7 8 9)) (+ inner (car kept)) -1)))))

;;; Errors

(define setting (make-parameter 0))
(c-export "setting" () int (lambda () (setting)))
(c-export "divide" (int int) int (lambda (a b) (parameterize ((setting 1)) (quotient a b))))
(c-export "raise_symbol" () double (lambda () (raise 'oops)))
(c-export "overflow" () long (lambda () (parameterize ((setting 2)) (descend -1))))
(c-export "exhaust" () long
          (lambda ()
            (parameterize ((setting 3))
              (let grow ((all '())) (grow (cons (make-vector 20000 all) all))))))

(define call-and-count (c-function "call_and_count" (pointer) int))
(define (through-c thunk)
  (let ((callback (c-callback () int thunk)))
    (dynamic-wind (lambda () #f)
                  (lambda () (call-and-count callback))
                  (lambda () (free-callback! callback)))))

(c-export "catch_from_callback" () int
          (lambda () (guard (e ((integer? e) e)) (through-c (lambda () (churn) (raise 42))))))
(c-export "overflow_in_callback" () int (lambda () (through-c (lambda () (descend -1)))))
(c-export "catch_in_c" () int
          (lambda ()
            ((c-function "call_and_ask" (pointer) int) (c-callback () int (lambda () (error "asked for"))))))
(c-export "guard_around_export" () int
          (lambda () (guard (e (#t -1)) ((c-function "divide_by_zero" () int)))))
(c-export "freed_callback" () pointer
          (lambda ()
            (let ((callback (c-callback () int (lambda () 1))))
              (free-callback! callback)
              callback)))

;;; Continuations

(define saved #f)
(c-export "escape_through_c" () int
          (lambda () (call/cc (lambda (k) (through-c (lambda () (k 5)))))))
(c-export "save_continuation" () int (lambda () (call/cc (lambda (k) (set! saved k) 1))))
(c-export "use_continuation" () int (lambda () (saved 2)))
(c-export "loop_over_c" () int
          (lambda ()
            (let ((rounds 0) (again #f))
              (call/cc (lambda (k) (set! again k)))
              (set! rounds (+ rounds (through-c (lambda () (call/cc (lambda (k) (churn) (k 1)))))))
              (if (< rounds 3) (again #f) rounds))))

;;; Threads that Scheme waits for

(define in-threads (c-function "in_threads" (pointer) void))
(c-export "count_in_helpers" () int
          (lambda ()
            (let ((total 0) (kept (list 1000)))
              (in-threads (c-callback () void (lambda () (churn) (set! total (+ total 1)))))
              (+ total (car kept)))))
(c-export "wait_for_export" () long (c-function "export_in_thread" () long))

;;; Output

(c-export "say" (string) void
          (lambda (text)
            (display text)
            ((c-function "puts" (string) int) ", C")
            (write-char #\.)))
(c-export "log_to" (string) void (lambda (path) (display "logged" (open-output-file path))))
