;;; Reading, changing and walking hash tables.

;; Defines a procedure that starts by checking that some of its parameters are tables.
(define-syntax define-on-tables
  (syntax-rules ()
    ((_ (name parameter ...) (table ...) body ...)
     (define (name parameter ...) (check-table 'name table) ... body ...))))

(define-on-tables (hash-table-size table) (table) (table-count table))
(define-on-tables (hash-table-empty? table) (table) (eq? (table-count table) 0))
(define-on-tables (hash-table-mutable? table) (table) #t)
(define-on-tables (hash-table-contains? table key) (table) (table-contains? table key))
(define-on-tables (hash-table-ref/default table key default) (table) (table-ref table key default))

(define missing '(missing))

(define (raise-missing who key) (raise-error who "the table has no such key:" key))

(define-optional (hash-table-ref table key) ((if-missing #f) (if-found #f))
  (let ((value (table-ref (check-table 'hash-table-ref table) key missing)))
    (cond ((not (eq? value missing)) (if if-found (if-found value) value))
          (if-missing (if-missing))
          (else (raise-missing 'hash-table-ref key)))))

(define-on-tables (hash-table=? comparator a b) (a b)
  (define (differs? key value)
    (let ((other (table-ref b key missing)))
      (or (eq? other missing)
          (not (if (comparator? comparator)
                   (=? comparator value other)
                   (comparator value other))))))
  (and (= (table-count a) (table-count b)) (not (table-search a differs?))))

;;; Changing

(define hash-table-set!
  (case-lambda
    ((table key value) (table-set! (check-table 'hash-table-set! table) key value))
    ((table . rest) (set-all! 'hash-table-set! (check-table 'hash-table-set! table) rest))))

(define hash-table-delete!
  (case-lambda
    ((table key) (if (table-delete! (check-table 'hash-table-delete! table) key) 1 0))
    ((table . keys) (apply + (map (lambda (key) (hash-table-delete! table key)) keys)))))

(define-on-tables (hash-table-intern! table key if-missing) (table)
  (hash-table-ref table key (lambda () (let ((value (if-missing)))
                                         (table-set! table key value)
                                         value))))

(define hash-table-update!
  (case-lambda
    ((table key update)
     (hash-table-update! table key update (lambda () (raise-missing 'hash-table-update! key))))
    ((table key update if-missing)
     (table-update! (check-table 'hash-table-update! table) key update if-missing))
    ((table key update if-missing if-found)
     (hash-table-set! table key (update (hash-table-ref table key if-missing if-found))))))

(define-on-tables (hash-table-update!/default table key update default) (table)
  (table-update!/default table key update default))

(define-on-tables (hash-table-clear! table) (table) (table-clear! table))

(define-on-tables (hash-table-pop! table) (table)
  (when (hash-table-empty? table)
    (raise-error 'hash-table-pop! "the table is empty"))
  (table-pop! table))

;;; The whole table

(define-on-tables (hash-table-keys table) (table) (table-keys table))
(define-on-tables (hash-table-values table) (table) (table-values table))
(define-on-tables (hash-table->alist table) (table) (table->alist table))

(define-on-tables (hash-table-entries table) (table)
  (values (table-keys table) (table-values table)))

(define-on-tables (hash-table-find test table if-missing) (table)
  (or (table-search table test) (if-missing)))

;; Some implementations let the table stand alone, and programs rely on it.
(define hash-table-count
  (case-lambda
    ((table) (table-count (check-table 'hash-table-count table)))
    ((counts? table)
     (table-fold (check-table 'hash-table-count table)
                 (lambda (key value total) (if (counts? key value) (+ total 1) total))
                 0))))

;; These three take the table first, as in SRFI 69, or last.
(define (hash-table-for-each a b)
  (if (table? a) (table-for-each a b) (table-for-each (check-table 'hash-table-for-each b) a)))

(define (hash-table-walk a b)
  (if (table? b) (table-for-each b a) (table-for-each (check-table 'hash-table-walk a) b)))

(define (hash-table-fold a b c)
  (if (table? a) (table-fold a b c) (table-fold (check-table 'hash-table-fold c) a b)))

;; The comparator came with an erratum.
(define hash-table-map
  (case-lambda
    ((f table) (map-into (hash-table-empty-copy table) f table))
    ((f comparator table) (map-into (make-hash-table comparator) f table))))

(define (map-into result f table)
  (table-for-each (check-table 'hash-table-map table)
                  (lambda (key value) (table-set! result key (f value))))
  result)

(define-on-tables (hash-table-map! f table) (table)
  (table-for-each table (lambda (key value) (table-set! table key (f key value)))))

(define-on-tables (hash-table-map->list f table) (table)
  (reverse (table-fold table (lambda (key value results) (cons (f key value) results)) '())))

(define-on-tables (hash-table-prune! drop? table) (table)
  (table-for-each table (lambda (key value) (when (drop? key value) (table-delete! table key)))))

;;; Tables as sets

(define-on-tables (hash-table-union! table other) (table other)
  (table-for-each other (lambda (key value) (table-update!/default table key values value)))
  table)

(define-on-tables (hash-table-intersection! table other) (table other)
  (hash-table-prune! (lambda (key value) (not (table-contains? other key))) table)
  table)

(define-on-tables (hash-table-difference! table other) (table other)
  (hash-table-prune! (lambda (key value) (table-contains? other key)) table)
  table)

(define-on-tables (hash-table-xor! table other) (table other)
  (table-for-each other (lambda (key value)
                          (unless (table-delete! table key) (table-set! table key value))))
  table)
