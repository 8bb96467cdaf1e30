;;; `match` and the forms that are made of it.

(define-syntax match
  (lambda (form)
    (define (try clauses)
      (syntax-case clauses (=>)
        (() #'(no-match value))
        (((pattern (=> give-up) . body) . rest)
         (attempt #'pattern #'(let ((give-up next)) . body) #'rest))
        (((pattern first . body) . rest) (attempt #'pattern #'(let () first . body) #'rest))
        ((clause . _) (syntax-violation 'match "expected a pattern and a body" form #'clause))))
    (define (attempt pattern body rest)
      #`(let ((next (lambda () #,(try rest))))
          #,(match-code pattern #'value '() (lambda (bound) body) #'(next))))
    (syntax-case form ()
      ((_ subject clause ...) #`(let ((value subject)) #,(try #'(clause ...)))))))

(define (no-match value) (throw 'match-error "match" "no matching pattern" value))

(define-syntax-rule (match-lambda clause ...) (lambda (value) (match value clause ...)))
(define-syntax-rule (match-lambda* clause ...) (lambda arguments (match arguments clause ...)))

(define-syntax match-let
  (lambda (form)
    (syntax-case form ()
      ((_ ((pattern value) ...) . body)
       (with-syntax (((name ...) (generate-temporaries #'(value ...))))
         #'(let ((name value) ...) (match-let* ((pattern name) ...) . body))))
      ((_ loop ((pattern value) ...) . body)
       (with-syntax (((name ...) (generate-temporaries #'(value ...))))
         #'(let loop ((name value) ...) (match-let* ((pattern name) ...) . body)))))))

(define-syntax match-let*
  (syntax-rules ()
    ((_ () . body) (let () . body))
    ((_ ((pattern value) . more) . body) (match value (pattern (match-let* more . body))))))

(define-syntax match-define
  (lambda (form)
    (syntax-case form ()
      ((_ pattern value)
       (let ((names (pattern-variables #'pattern)))
         #`(define-values #,names (match value (pattern (values #,@names)))))))))

(define-syntax-rule (match-letrec ((pattern value) ...) . body)
  (let () (match-define pattern value) ... . body))
