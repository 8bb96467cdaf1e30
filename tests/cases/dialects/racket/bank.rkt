#lang racket

(struct account (owner [balance #:mutable] [history #:auto #:mutable]) #:transparent #:auto-value '())
(struct exn:fail:funds exn:fail (needed) #:transparent)

(define (record! acct kind amount)
  (set-account-history! acct (cons (cons kind amount) (account-history acct))))

(define (deposit! acct amount)
  (unless (positive? amount) (raise-argument-error 'deposit! "positive?" amount))
  (set-account-balance! acct (+ (account-balance acct) amount))
  (record! acct 'in amount))

(define (withdraw! acct amount #:overdraft [limit 0])
  (define short (- amount (account-balance acct) limit))
  (when (positive? short)
    (raise (exn:fail:funds (format "~a is short by ~a" (account-owner acct) short)
                           (current-continuation-marks) short)))
  (set-account-balance! acct (- (account-balance acct) amount))
  (record! acct 'out amount))

(define-syntax-rule (attempt action)
  (with-handlers ([exn:fail:funds? (λ (e) (printf "refused: ~a\n" (exn-message e)))]
                  [exn:fail:contract? (λ (e) (displayln (exn-message e)))])
    action))

(define ada (account "Ada" 100))
(attempt (deposit! ada 50))
(attempt (withdraw! ada 200))
(attempt (withdraw! ada 200 #:overdraft 75))
(attempt (deposit! ada -5))
(attempt (account-owner 'nobody))
ada
(for ([entry (reverse (account-history ada))] [n (in-naturals 1)])
  (displayln (~a (~a n #:width 3) (~a (car entry) #:width 5) (~r (cdr entry) #:precision '(= 2) #:min-width 8))))
