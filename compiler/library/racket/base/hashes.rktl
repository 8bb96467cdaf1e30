;;; Hash tables. A mutable one is the library's shared table, and an immutable one is a trie.

(provide hash? hash-equal? hash-eqv? hash-eq? immutable? hash hasheq hasheqv
         make-hash make-hasheq make-hasheqv
         make-immutable-hash make-immutable-hasheq make-immutable-hasheqv
         (rename-out [make-hash make-weak-hash] [make-hasheq make-weak-hasheq]
                     [make-hasheqv make-weak-hasheqv])
         hash-ref hash-ref! hash-has-key? hash-count hash-empty?
         hash-set hash-set* hash-update hash-remove hash-clear
         hash-set! hash-set*! hash-update! hash-remove! hash-clear! hash-copy hash-copy-clear
         hash->list hash-keys hash-values hash-map hash-map/copy hash-for-each hash-keys-subset?
         hash-ref-key hash-iterate-first hash-iterate-next hash-iterate-key hash-iterate-value
         in-hash in-hash-keys in-hash-values in-hash-pairs
         (rename-out [in-hash in-mutable-hash] [in-hash in-immutable-hash]
                     [in-hash-keys in-mutable-hash-keys] [in-hash-keys in-immutable-hash-keys]
                     [in-hash-values in-mutable-hash-values] [in-hash-values in-immutable-hash-values]
                     [in-hash-pairs in-mutable-hash-pairs] [in-hash-pairs in-immutable-hash-pairs])
         hash-iterate-pair hash-iterate-key+value)

(define-syntax-rule (define-hash-struct name fields)
  (struct name fields
    #:property prop:layout hash-layout
    #:property prop:sequence in-hash
    #:property prop:equal+hash (list same-entries? entries-hash-code)))

(define (hash-layout table)
  (let ([entries (sorted-if (printed-in-order? (hash-keys table)) (hash-entries 'print table))]
        [name (case (hash-kind table) [(equal) "hash"] [(eqv) "hasheqv"] [else "hasheq"])])
    (make-layout name
                 (foldr (lambda (entry rest) (list* (car entry) (cdr entry) rest)) '() entries)
                 (phrase "#" name "(") (map dotted-entry entries) '() ")" #t)))

;; Any other table is printed in the order of its buckets or its trie.
(define (printed-in-order? keys)
  (ormap (lambda (kind?) (andmap kind? keys)) (list real? symbol? string? keyword?)))

;; It keeps its dot even when the value is a list.
(struct dotted-entry (pair)
  #:property prop:layout
  (lambda (entry)
    (let ([key (car (dotted-entry-pair entry))] [value (cdr (dotted-entry-pair entry))])
      (make-layout #f '() "(" (list key) value (if (null? value) " . ())" ")") #t))))

(define (same-entries? a b same?)
  (and (eq? (hash-kind a) (hash-kind b))
       (= (hash-count a) (hash-count b))
       (for/and ([entry (in-list (hash-entries 'equal? a))])
         (let ([other (look-up 'equal? b (car entry))])
           (and (not (eq? other absent)) (same? (cdr entry) other))))))

(define (entries-hash-code table code-of)
  (for/sum ([entry (in-list (hash-entries 'equal-hash-code table))]) (code-of entry)))

(define-hash-struct mutable-hash (table))
(define-hash-struct immutable-hash (kind root count))

(define (hash? x) (or (mutable-hash? x) (immutable-hash? x)))
(define (immutable? x) (immutable-hash? x))

(define (hash-kind table)
  (check hash-equal? hash? "hash?" table)
  (if (mutable-hash? table) (table-kind (mutable-hash-table table)) (immutable-hash-kind table)))

(define (hash-equal? table) (eq? (hash-kind table) 'equal))
(define (hash-eqv? table) (eq? (hash-kind table) 'eqv))
(define (hash-eq? table) (eq? (hash-kind table) 'eq))

;;; Making

(define (empty-mutable kind)
  (mutable-hash (case kind
                  [(equal) (make-widened-table equal? scattered-hash-code)]
                  [(eqv) (make-eqv-table)]
                  [else (make-eq-table)])))

(define (scattered-hash-code key)
  (if (string? key)
      (equal-hash key)
      (%fxand (%fxshift-right (%fx* (equal-hash-code key) #x2545f4914f6cdd1) 24) #xffffffff)))

(define (empty-immutable kind) (immutable-hash kind empty-node 0))

(define (mutable-with kind entries)
  (let ([table (empty-mutable kind)])
    (for ([entry (in-list entries)]) (hash-set! table (car entry) (cdr entry)))
    table))

(define (immutable-with kind entries)
  (for/fold ([table (empty-immutable kind)]) ([entry (in-list entries)])
    (hash-set table (car entry) (cdr entry))))

(define (entry-list who entries)
  (if (and (list? entries) (andmap pair? entries))
      entries
      (raise-contract-violation who "(listof pair?)" entries)))

(define (make-hash [entries '()]) (mutable-with 'equal (entry-list 'make-hash entries)))
(define (make-hasheqv [entries '()]) (mutable-with 'eqv entries))
(define (make-hasheq [entries '()]) (mutable-with 'eq entries))
(define (make-immutable-hash [entries '()]) (immutable-with 'equal entries))
(define (make-immutable-hasheqv [entries '()]) (immutable-with 'eqv entries))
(define (make-immutable-hasheq [entries '()]) (immutable-with 'eq entries))
(define (hash . items) (immutable-with 'equal (paired 'hash items)))
(define (hasheqv . items) (immutable-with 'eqv (paired 'hasheqv items)))
(define (hasheq . items) (immutable-with 'eq (paired 'hasheq items)))

(define (paired who items)
  (cond [(null? items) '()]
        [(null? (cdr items))
         (raise-arguments-error who "key does not have a value (i.e., an odd number of arguments were provided)"
                                "key" (car items))]
        [else (cons (cons (car items) (cadr items)) (paired who (cddr items)))]))

(define (hash-copy table)
  (if (mutable-hash? table)
      (mutable-hash (table-copy (mutable-hash-table table)))
      (mutable-with (hash-kind table) (hash-entries 'hash-copy table))))

(define (hash-like table entries)
  ((if (mutable-hash? table) mutable-with immutable-with) (hash-kind table) entries))

(define (hash-copy-clear table) (hash-like table '()))

(define (hash-map/copy table convert)
  (hash-like table (hash-map table (lambda (key value) (call-with-values (lambda () (convert key value)) cons)))))

;;; Reading

(define (look-up who table key)
  (cond [(mutable-hash? table) (table-ref (mutable-hash-table table) key absent)]
        [(immutable-hash? table)
         (trie-ref (immutable-hash-kind table) (immutable-hash-root table) key absent)]
        [else (raise-argument-error who "hash?" 0 table key)]))

(define (default-value default) (if (procedure? default) (default) default))

(define (hash-ref table key [default absent])
  (let ([value (look-up 'hash-ref table key)])
    (cond [(not (eq? value absent)) value]
          [(eq? default absent) (raise-arguments-error 'hash-ref "no value found for key" "key" key)]
          [else (default-value default)])))

(define (hash-has-key? table key) (not (eq? (look-up 'hash-has-key? table key) absent)))

(define (hash-count table)
  (check hash-count hash? "hash?" table)
  (if (mutable-hash? table) (table-count (mutable-hash-table table)) (immutable-hash-count table)))

(define (hash-empty? table) (eq? (hash-count table) 0))
(define (hash-keys-subset? a b) (andmap (lambda (key) (hash-has-key? b key)) (hash-keys a)))

;;; Changing

;; The others are the rest of the arguments, for the message.
(define-syntax-rule (changeable who table other ...)
  (if (mutable-hash? table)
      (mutable-hash-table table)
      (raise-argument-error who "(and/c hash? (not/c immutable?))" 0 table other ...)))

(define-syntax-rule (extendable-kind who table other ...)
  (if (immutable-hash? table)
      (immutable-hash-kind table)
      (raise-argument-error who "(and/c hash? immutable?)" 0 table other ...)))

(define (starting-value who key default)
  (if (eq? default absent)
      (raise-as exn:fail:contract who ": no value found for key: " (shown key))
      (default-value default)))

(define (hash-set! table key value) (table-set! (changeable 'hash-set! table key value) key value))
(define (hash-remove! table key) (void (table-delete! (changeable 'hash-remove! table key) key)))
(define (hash-clear! table) (table-clear! (changeable 'hash-clear! table)))

(define (hash-set*! table . items)
  (for ([entry (in-list (paired 'hash-set*! items))]) (hash-set! table (car entry) (cdr entry))))

(define (hash-update! table key update [default absent])
  (table-update! (changeable 'hash-update! table) key update
                 (lambda () (starting-value 'hash-update! key default))))

(define (hash-ref! table key default)
  (let ([found (table-ref (changeable 'hash-ref! table) key absent)])
    (if (eq? found absent)
        (let ([value (default-value default)])
          (hash-set! table key value)
          value)
        found)))

(define (hash-set table key value)
  (let*-values ([(kind) (extendable-kind 'hash-set table key value)]
                [(root new?) (trie-set kind (immutable-hash-root table) 0 (key-code kind key) key value)])
    (immutable-hash kind root (%fx+ (immutable-hash-count table) (if new? 1 0)))))

(define (hash-set* table . items)
  (for/fold ([table table]) ([entry (in-list (paired 'hash-set* items))])
    (hash-set table (car entry) (cdr entry))))

(define (hash-update table key update [default absent])
  (let ([old (trie-ref (extendable-kind 'hash-update table) (immutable-hash-root table) key absent)])
    (hash-set table key (update (if (eq? old absent) (starting-value 'hash-update key default) old)))))

(define (hash-remove table key)
  (let ([kind (extendable-kind 'hash-remove table key)])
    (if (hash-has-key? table key)
        (immutable-hash kind
                        (trie-remove kind (immutable-hash-root table) 0 (key-code kind key) key)
                        (%fx- (immutable-hash-count table) 1))
        table)))

(define (hash-clear table) (empty-immutable (extendable-kind 'hash-clear table)))

;;; Visiting

(define (hash-entries who table)
  (cond [(mutable-hash? table) (in-bucket-order (hash-kind table) (table->alist (mutable-hash-table table)))]
        [(immutable-hash? table) (trie-entries (immutable-hash-root table) '())]
        [else (raise-contract-violation who "hash?" table)]))

(define (hash->list table [try-order? #f])
  (sorted-if try-order? (if (immutable-hash? table)
                            (trie-entries-from-leaves (immutable-hash-root table) '())
                            (hash-entries 'hash->list table))))

(define (sorted-if try-order? entries)
  (if (and try-order? (andmap (lambda (entry) (key-rank (car entry))) entries))
      (list-sort (lambda (a b) (key-before? (car a) (car b))) entries)
      entries))

;; The kinds of key that have an order, by their own order.
(define (key-rank key)
  (cond [(boolean? key) 0]
        [(char? key) 1]
        [(real? key) 2]
        [(symbol? key) 3]
        [(keyword? key) 4]
        [(string? key) 5]
        [(null? key) 6]
        [(void? key) 7]
        [else #f]))

(define (key-before? a b)
  (cond [(not (eq? (key-rank a) (key-rank b))) (< (key-rank a) (key-rank b))]
        [(real? a) (< a b)]
        [else (string<? (phrase a) (phrase b))]))

(define (hash-map table visit [try-order? #f])
  (map (lambda (entry) (visit (car entry) (cdr entry))) (hash->list table try-order?)))

(define (hash-for-each table visit [try-order? #f])
  (for ([entry (in-list (hash->list table try-order?))]) (visit (car entry) (cdr entry))))

(define (hash-keys table [try-order? #f]) (map car (sorted-if try-order? (hash-entries 'hash-keys table))))
(define (hash-values table [try-order? #f]) (map cdr (hash->list table try-order?)))
(define (in-hash-keys table) (map car (hash-entries 'in-hash-keys table)))
(define (in-hash-values table) (map cdr (hash-entries 'in-hash-values table)))
(define (in-hash-pairs table) (hash-entries 'in-hash-pairs table))
(define (in-hash table) (sequence-of (entries-cursor (hash-entries 'in-hash table))))

(define (entries-cursor entries)
  (make-cursor (lambda () (pair? entries))
               (lambda ()
                 (let ([entry (car entries)])
                   (set! entries (cdr entries))
                   (values (car entry) (cdr entry))))))

(define (hash-ref-key table key [default absent])
  (if (hash-has-key? table key)
      (findf (lambda (own) (same-key? (hash-kind table) key own)) (hash-keys table))
      (hash-ref table key default)))

;; A position is the list of the entries from there on.
(define (as-position entries) (and (pair? entries) entries))
(define (hash-iterate-first table) (as-position (hash-entries 'hash-iterate-first table)))
(define (hash-iterate-next table position) (as-position (cdr position)))
(define (hash-iterate-key table position) (caar position))
(define (hash-iterate-value table position) (hash-ref table (caar position)))

(define (hash-iterate-pair table position) (cons (caar position) (hash-iterate-value table position)))
(define (hash-iterate-key+value table position) (values (caar position) (hash-iterate-value table position)))
