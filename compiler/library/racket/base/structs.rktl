;;; Struct types and their properties, and the code of the procedures that `struct` defines.

(provide struct define-struct struct-copy struct? struct-type? struct->vector
         make-struct-type-property struct-type-property?)

;; `size` counts inherited fields too, and `properties` includes the inherited ones.
(define-record-type struct-type
  (new-struct-type key name parent size visibility properties)
  struct-type?
  (key type-key)
  (name type-name)
  (parent type-parent)
  (size type-size)
  (visibility type-visibility)
  (properties type-properties))

;; Lists of types, newest first, by a hash of the key that instances carry.
(define struct-types (make-vector 256 '()))

(define (type-bucket key) (%fxand (%fxshift-right key 12) 255))

(define (describe-struct key name parent size visibility properties)
  (let* ([all (attach-properties properties (if parent (type-properties parent) '()))]
         [type (new-struct-type key name parent size visibility all)]
         [bucket (type-bucket key)])
    (vector-set! struct-types bucket (cons type (vector-ref struct-types bucket)))
    type))

;; Gives #f for anything but a struct.
(define (type-of x)
  (and (holds-record? x)
       (let ([key (%record-key (record-of x))])
         (let search ([types (vector-ref struct-types (type-bucket key))])
           (and (pair? types)
                (if (eq? (type-key (car types)) key) (car types) (search (cdr types))))))))

(define (instance-of? x ancestor)
  (let climb ([type (type-of x)])
    (and type (or (eq? type ancestor) (climb (type-parent type))))))

;;; Each macro takes `(key type has-subtypes?)`, of which the last is a constant.

(define-syntax-rule (is-struct x (key type has-subtypes?))
  (or (%record? x key) (and has-subtypes? (instance-of? x type))))

(define-syntax-rule (access-field operation x (key type has-subtypes?) operand ...)
  (if has-subtypes?
      (let ([record (record-of x)]) (operation record (%record-key record) operand ...))
      (operation x key operand ...)))

(define-syntax-rule (struct-field x handle index)
  (access-field %record-ref x handle index))

(define-syntax-rule (struct-predicate handle)
  (lambda (x) (is-struct x handle)))

(define-syntax-rule (struct-accessor handle index who expected)
  (lambda (x)
    (if (is-struct x handle)
        (struct-field x handle index)
        (raise-contract-violation 'who expected x))))

(define-syntax-rule (struct-mutator handle index who expected)
  (lambda (x value)
    (if (is-struct x handle)
        (access-field %record-set! x handle index value)
        (raise-contract-violation 'who expected x))))

(define-syntax-rule (check-struct instance (key type has-subtypes?))
  (let ([x instance])
    (if (is-struct x (key type has-subtypes?))
        x
        (raise-contract-violation 'struct-copy (phrase (type-name type) "?") x))))

;;; Inspection

(define (opaque? type) (eq? (type-visibility type) 'opaque))

(define (struct? x)
  (let climb ([type (type-of x)])
    (and type (or (not (opaque? type)) (climb (type-parent type))))))

(define (fully-transparent? type)
  (or (not type) (and (not (opaque? type)) (fully-transparent? (type-parent type)))))

(define (field-at x index) (struct-field x (#f #f #t) index))

;; The fields that can be seen, with `hidden` for each run of those that cannot.
(define (visible-fields x hidden)
  (let climb ([type (type-of x)] [fields '()])
    (cond [(not type) fields]
          [(opaque? type)
           (climb (type-parent type)
                  (if (and (pair? fields) (eq? (car fields) hidden)) fields (cons hidden fields)))]
          [else
           (let ([start (if (type-parent type) (type-size (type-parent type)) 0)])
             (do ([index (- (type-size type) 1) (- index 1)]
                  [fields fields (cons (field-at x index) fields)])
               ((< index start) (climb (type-parent type) fields))))])))

(define (struct->vector x [hidden '...])
  (check struct->vector type-of "struct?" x)
  (list->vector (cons (string->symbol (phrase "struct:" (type-name (type-of x))))
                      (visible-fields x hidden))))

;;; Properties

;; `supers` pairs each property that this one implies with a procedure that converts the value.
(define-record-type struct-type-property
  (make-property guard supers)
  struct-type-property?
  (guard property-guard)
  (supers property-supers))

(define (attach-properties entries attached)
  (if (null? entries)
      attached
      (let* ([property (caar entries)]
             [guard (property-guard property)]
             [value (if guard (guard (cdar entries) '()) (cdar entries))]
             [implied (let convert ([supers (property-supers property)])
                        (if (null? supers)
                            (cdr entries)
                            (cons (cons (caar supers) ((cdar supers) value))
                                  (convert (cdr supers)))))])
        (attach-properties implied (cons (cons property value) attached)))))

(define (property-entry property x)
  (let ([type (type-of x)])
    (and type (assq property (type-properties type)))))

;; Gives #f if `x` does not have the property.
(define (property-of property x)
  (let ([entry (property-entry property x)])
    (and entry (cdr entry))))

(define (make-struct-type-property name [guard #f] [supers '()] [can-impersonate? #f])
  (let ([property (make-property (and (procedure? guard) guard) supers)])
    (values property
            (lambda (x) (and (property-entry property x) #t))
            (lambda (x)
              (cdr (or (property-entry property x)
                       (raise-contract-violation (phrase name "-accessor") (phrase name "?") x)))))))

;; A generic interface is a property whose value pairs the names of methods with procedures.
(define (make-interface property convert) (make-property #f (list (cons property convert))))

(define (method-named name methods)
  (let ([entry (assq name methods)])
    (and entry (cdr entry))))
