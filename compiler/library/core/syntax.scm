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

;; Guile's modifiers give the value that they store.
(define-syntax record-modifier-with-result
  (syntax-rules ()
    ((_ key index who expected)
     (lambda (record value)
       ((record-modifier key index who expected) record value)
       value))))

;;; Records whose shape is known only at run time. The optimiser learns what a field may hold from
;;; the stores that it sees, so it must see these.

(define (set-record-field! record index value)
  (%runtime "eval_record_ref" record index)
  (%record-set! record (%record-key record) index value))

(define (list->record who key fields)
  (do ((record (%runtime-as who "eval_record" key fields))
       (rest fields (cdr rest))
       (index 0 (%fx+ index 1)))
      ((null? rest) record)
    (set-record-field! record index (car rest))))
