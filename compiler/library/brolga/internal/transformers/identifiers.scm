;;; Identifiers, and the conversions between syntax and data.

;; `scopes` and `place` are numbers that only the compiler can read. Either may be #f, for those of
;; the macro's use. The interpreter makes and reads these records too.
(define-record-type <syntax>
  (make-identifier name scopes place)
  identifier?
  (name identifier-name)
  (scopes identifier-scopes)
  (place identifier-place))

(define blank-identifier (make-identifier #f #f #f))

(define (check-identifier who x)
  (if (identifier? x) x (raise-wrong-type who "an identifier" x)))

(define (bound-identifier=? a b)
  (and (eq? (identifier-name (check-identifier 'bound-identifier=? a))
            (identifier-name (check-identifier 'bound-identifier=? b)))
       (eq? (identifier-scopes a) (identifier-scopes b))))

(define (free-identifier=? a b)
  (check-identifier 'free-identifier=? b)
  (means? (check-identifier 'free-identifier=? a) (identifier-name b) (identifier-scopes b)))

(define (means? x name scopes)
  (cond ((identifier? x)
         (%runtime "same_binding" (identifier-name x) (identifier-scopes x) name scopes))
        ((symbol? x) (%runtime "same_binding" x #f name scopes))
        (else #f)))

;; The parts that do not change are shared, so that they keep their places.
(define (map-leaves convert x)
  (cond ((pair? x)
         (let* ((head (map-leaves convert (car x))) (tail (map-leaves convert (cdr x))))
           (if (and (eq? head (car x)) (eq? tail (cdr x))) x (cons head tail))))
        ((vector? x) (list->vector (map-leaves convert (vector->list x))))
        (else (convert x))))

(define (syntax->datum form)
  (map-leaves (lambda (x) (if (identifier? x) (identifier-name x) x)) form))

;; A list has the context of its first identifier.
(define (first-identifier x)
  (cond ((identifier? x) x)
        ((pair? x) (or (first-identifier (car x)) (first-identifier (cdr x))))
        (else #f)))

;; Any further arguments would give a place, which the result takes from the context instead.
(define (datum->syntax context datum . source)
  (let* ((model (or (first-identifier context) blank-identifier))
         (scopes (identifier-scopes model))
         (place (identifier-place model)))
    (map-leaves (lambda (x) (if (symbol? x) (make-identifier x scopes place) x)) datum)))

(define symbol-count 1000)

;; The space keeps the default name apart from any that is written without bars.
(define gensym
  (case-lambda
    (() (gensym " g"))
    ((prefix)
     (set! symbol-count (+ symbol-count 1))
     (string->symbol (phrase prefix symbol-count)))))

(define (generate-temporaries forms)
  (unless (list? forms) (raise-wrong-type 'generate-temporaries "a list" forms))
  (map (lambda (form) (make-identifier (gensym " t") 0 #f)) forms))

(define syntax-violation
  (case-lambda
    ((who message form) (syntax-violation who message form #f))
    ((who message form subform)
     (let ((keyword (if (pair? form) (car form) form)))
       (raise-error (or who (and (identifier? keyword) (identifier-name keyword)))
                    (phrase message ":")
                    (or subform form))))))

;;; Questions for the expander. Each takes an identifier, or a symbol as the macro's use means it.

(define (syntax-local-value name) (%runtime "ask_expander" 'value name))
(define (identifier-kind name) (%runtime "ask_expander" 'kind name))
(define (macroexpand-1 form) (%runtime "ask_expander" 'expansion form))
