#lang racket/base
;; The forms that are made of `match`. Patterns are the expander's work.

(provide match match* match-define match-lambda match-lambda* match-lambda** match-let match-let*
         match-let-values match-let*-values match/values match-define-values define/match
         define-match-expander exn:misc:match?
         match-letrec)

(define-syntax-rule (match-lambda [pattern . body] ...)
  (lambda (x) (match-as match-lambda (x) [(pattern) . body] ...)))

(define-syntax-rule (match-lambda* [pattern . body] ...)
  (lambda all (match-as match-lambda* (all) [(pattern) . body] ...)))

(define-syntax-rule (match-let ([pattern value] ...) first rest ...)
  (match-as match-let (value ...) [(pattern ...) first rest ...]))

(define-syntax match-let*
  (syntax-rules ()
    [(_ () body ...) (let () body ...)]
    [(_ ([pattern value] more ...) body ...)
     (match-as match-let* (value) [(pattern) (match-let* (more ...) body ...)])]))

(define-syntax-rule (match-letrec ([pattern value] ...) first rest ...)
  (let () (match-define pattern value) ... (let () first rest ...)))

(define-syntax-rule (match/values producer [(pattern ...) . body] ...)
  (call-with-values (lambda () producer) (match-lambda** [(pattern ...) . body] ...)))

(define-syntax-rule (match-let-values ([(pattern ...) producer] ...) body ...)
  (match-let ([(list pattern ...) (call-with-values (lambda () producer) list)] ...) body ...))

(define-syntax-rule (match-let*-values ([(pattern ...) producer] ...) body ...)
  (match-let* ([(list pattern ...) (call-with-values (lambda () producer) list)] ...) body ...))

(define-syntax-rule (match-define-values (pattern ...) producer)
  (match-define (list pattern ...) (call-with-values (lambda () producer) list)))

;; In a pattern, any macro is expanded.
(define-syntax-rule (define-match-expander name transformer) (define-syntax name transformer))

(define-syntax (match-lambda** form)
  (syntax-case form ()
    [(_ [(pattern ...) . body] clause ...)
     (with-syntax ([(name ...) (generate-temporaries #'(pattern ...))])
       #'(lambda (name ...) (match* (name ...) [(pattern ...) . body] clause ...)))]))

(define-syntax (define/match form)
  (define (names-in header)
    (append (if (pair? (car header)) (names-in (car header)) '())
            (let walk ([rest (cdr header)])
              (cond [(null? rest) '()]
                    [(identifier? rest) (list rest)]
                    [(keyword? (car rest)) (walk (cdr rest))]
                    [else (cons (if (pair? (car rest)) (caar rest) (car rest)) (walk (cdr rest)))]))))
  (syntax-case form ()
    [(_ header clause ...)
     #`(define header (match-as define/match #,(names-in #'header) clause ...))]))
