#lang racket/base
;; RackUnit's checks. One that fails is reported on the error port, and the program goes on.

(provide check-equal? check-not-equal? check-eq? check-eqv? check-= check-true check-false
         check-not-false check-pred check-exn check-not-exn test-case test-begin
         check-within check-not-eq? check-match fail test-equal? test-true test-false test-exn
         (rename-out [check-relation check]))

(define current-case (make-parameter #f))

(define (verify name holds? message . fields)
  (unless holds?
    (eprintf "--------------------\n~aFAILURE\nname:       ~a~a\n--------------------\n"
             (if (current-case) (phrase (current-case) "\n") "")
             name
             (field-lines (if message (list* "message" message fields) fields)))))

(define-syntax-rule (define-comparison name (actual expected) test)
  (define (name actual expected [message #f]) (verify 'name test message "actual" actual "expected" expected)))

(define-comparison check-equal? (a b) (equal? a b))
(define-comparison check-not-equal? (a b) (not (equal? a b)))
(define-comparison check-eq? (a b) (eq? a b))
(define-comparison check-eqv? (a b) (eqv? a b))

(define (check-= a b tolerance [message #f])
  (verify 'check-= (<= (magnitude (- a b)) tolerance) message "actual" a "expected" b))

(define (check-true x [message #f]) (verify 'check-true (eq? x #t) message "actual" x))
(define (check-false x [message #f]) (verify 'check-false (not x) message "actual" x))
(define (check-not-false x [message #f]) (verify 'check-not-false x message "actual" x))
(define (check-pred test x [message #f]) (verify 'check-pred (test x) message "actual" x))

(define (raised-by thunk) (with-handlers ([(lambda (x) #t) values]) (thunk) absent))

(define (check-exn test thunk [message #f])
  (let ([raised (raised-by thunk)])
    (verify 'check-exn (and (not (eq? raised absent)) (test raised)) message)))

(define (check-not-exn thunk [message #f]) (verify 'check-not-exn (eq? (raised-by thunk) absent) message))

(define-syntax-rule (test-begin form ...) (let () form ... (void)))
(define-syntax-rule (test-case name form ...) (parameterize ([current-case name]) (test-begin form ...)))

(define-comparison check-not-eq? (a b) (not (eq? a b)))
(define (check-relation related? a b [message #f]) (verify 'check (related? a b) message "first" a "second" b))
(define (fail [message #f]) (verify 'fail #f message))

(define (check-within a b tolerance [message #f])
  (define (near? a b)
    (cond [(and (number? a) (number? b)) (<= (magnitude (- a b)) tolerance)]
          [(and (pair? a) (pair? b)) (and (near? (car a) (car b)) (near? (cdr a) (cdr b)))]
          [(and (vector? a) (vector? b)) (near? (vector->list a) (vector->list b))]
          [(and (struct? a) (struct? b)) (near? (struct->vector a) (struct->vector b))]
          [else (equal? a b)]))
  (verify 'check-within (near? a b) message "actual" a "expected" b))

(define-syntax check-match
  (syntax-rules ()
    [(_ value pattern) (check-match value pattern #t)]
    [(_ value pattern test)
     (let ([x value]) (verify 'check-match (match x [pattern test] [_ #f]) #f "actual" x "pattern" 'pattern))]))

(define-syntax-rule (test-equal? name a b) (test-case name (check-equal? a b)))
(define-syntax-rule (test-true name x) (test-case name (check-true x)))
(define-syntax-rule (test-false name x) (test-case name (check-false x)))
(define-syntax-rule (test-exn name test thunk) (test-case name (check-exn test thunk)))
