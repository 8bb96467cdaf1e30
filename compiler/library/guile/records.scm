;;; Record types as objects. Only a program's own records have one, so the library's stay opaque.

(define-record-type record-type
  (new-record-type name %key parent)
  record-type?
  (name record-type-name)
  (%key record-type-key)
  (parent record-type-parent))

(define (record-description key) (%runtime "record_type_description" key))
(define (record-field record index) (%runtime "eval_record_ref" record index))

;; From each description to the latest type that was made with it.
(define record-types
  (begin (add-printer! record-type?
                       (lambda (type port)
                         (write-string (phrase "#<record-type " (record-type-name type) ">") port)))
         (make-eq-table)))

(define (register-record-type! key parent)
  (let* ((description (record-description key))
         (type (new-record-type (car description) key parent)))
    (%runtime "compare_by_fields" key)
    (table-set! record-types description type)
    type))

;; What the name in a `define-record-type` is bound to.
(define (key->record-type key) (register-record-type! key #f))

(define* (make-record-type name fields #:optional printer #:key parent #:allow-other-keys)
  (let* ((own (map (lambda (field) (%check 'symbol (if (pair? field) (cadr field) field))) fields))
         (description (cons (if (string? name) (string->symbol name) (%check 'symbol name))
                            (append (if parent (record-type-fields parent) '()) own)))
         (type (register-record-type! (%runtime "record_type" description) parent)))
    (when printer (set-record-type-printer! type printer))
    type))

(define (record-type-fields type) (list-copy (cdr (record-description (record-type-key type)))))

(define (type-of x)
  (and (%is 'record x) (table-ref record-types (record-description (%record-key x)) #f)))

(define (record? x) (and (type-of x) #t))

(define (record-type-descriptor record)
  (or (type-of record) (raise-wrong-type 'record-type-descriptor "a record" record)))

(define (instance? x type)
  (or (%record? x (record-type-key type))
      (let climb ((own (type-of x)))
        (and own (or (eq? own type) (climb (record-type-parent own)))))))

;; For `match`, which then reads the first `count` fields.
(define (record-instance? x type count)
  (and (%record? x (record-type-key type))
       (or (%fx<= count (%fxand (record-type-key type) #xfff))
           (raise-error 'match "a pattern has more fields than" type))))

(define (record-constructor type)
  (let ((key (record-type-key type)))
    (lambda fields (list->record (record-type-name type) key fields))))

(define (record-predicate type) (lambda (x) (instance? x type)))

(define (field-procedure type field use)
  (let* ((names (record-type-fields type))
         (tail (or (memq field names) (raise-error #f "the record type has no field" field)))
         (index (- (length names) (length tail))))
    (lambda (record . more)
      (unless (instance? record type)
        (raise-wrong-type field (phrase "a record of type " (record-type-name type)) record))
      (apply use record index more))))

;; Only a program's own records are open to these.
(define (struct-ref record index) (record-type-descriptor record) (record-field record index))

(define (struct-set! record index value)
  (record-type-descriptor record)
  (set-record-field! record index value)
  value)

(define (record-accessor type field) (field-procedure type field record-field))

(define (record-modifier type field)
  (field-procedure type field set-record-field!))

;; The accessor tells which field it reads when it is given a record of the fields' own numbers.
(define (copy-record-with record accessor value)
  (let* ((indices (iota (length (record-type-fields (record-type-descriptor record)))))
         (key (%record-key record))
         (changed (accessor (list->record 'set-field key indices))))
    (list->record 'set-field key
                (map (lambda (index) (if (eq? index changed) value (record-field record index)))
                     indices))))
