;;; The kinds of transformer, and the syntax for writing them.

;; The interpreter knows these two tags.
(define (make-variable-transformer procedure)
  (cons 'variable-transformer (%check 'procedure procedure)))

(define (datum-transformer procedure)
  (cons 'datum-transformer (%check 'procedure procedure)))

(define-syntax with-syntax
  (syntax-rules ()
    ((_ ((pattern value) ...) first rest ...)
     (syntax-case (list value ...) ()
       ((pattern ...) (let () first rest ...))))))

;; What `syntax-rules` means as an expression.
(define-syntax rules->procedure
  (syntax-rules ()
    ((_ literals ((keyword . pattern) template) ...)
     (lambda (form)
       (syntax-case form literals
         ((_ . pattern) (syntax template)) ...)))))

(define-syntax identifier-syntax
  (syntax-rules (set!)
    ((_ template)
     (lambda (form)
       (syntax-case form ()
         ((_ . operands) (syntax (template . operands)))
         (_ (syntax template)))))
    ((_ (name template) ((set! assigned value) assignment))
     (make-variable-transformer
      (lambda (form)
        (syntax-case form (set!)
          ((set! assigned value) (syntax assignment))
          ((name . operands) (syntax (template . operands)))
          (name (syntax template))))))))

(define-syntax define-syntax-parameter
  (syntax-rules ()
    ((_ name transformer) (define-syntax name transformer))))

(define-syntax define-macro
  (syntax-rules ()
    ((_ (name . parameters) first rest ...)
     (define-macro name (lambda parameters first rest ...)))
    ((_ name procedure) (define-syntax name (operand-transformer procedure)))
    ((_ name documentation procedure) (define-macro name procedure))))

(define-syntax defmacro
  (syntax-rules ()
    ((_ name parameters first rest ...) (define-macro (name . parameters) first rest ...))))

(define (operand-transformer procedure)
  (datum-transformer (lambda (form) (apply procedure (cdr form)))))
