;;; The standard syntax that is written in Scheme. The rest is in the expander's `forms`.

(define-syntax parameterize
  (syntax-rules ()
    ((_ ((parameter value) ...) first rest ...)
     (call-with-parameters (list parameter ...) (list value ...) (lambda () first rest ...)))))

(define (features) (list-copy (target-features)))

;;; The procedures that `define-record-type` defines.

(define-syntax record-constructor
  (syntax-rules ()
    ((_ key parameters (value ...)) (lambda parameters (%record key value ...)))))

(define-syntax record-predicate
  (syntax-rules ()
    ((_ key) (lambda (x) (%record? x key)))))

(define-syntax record-accessor
  (syntax-rules ()
    ((_ key index who expected)
     (lambda (record)
       (if (%record? record key)
           (%record-ref record key index)
           (raise-wrong-type 'who expected record))))))

(define-syntax record-modifier
  (syntax-rules ()
    ((_ key index who expected)
     (lambda (record value)
       (if (%record? record key)
           (%record-set! record key index value)
           (raise-wrong-type 'who expected record))))))
