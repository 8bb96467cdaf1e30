#lang racket/base
;; Sets. Each holds a hash table of its elements. A list counts as a set too.

(provide set seteq seteqv mutable-set mutable-seteq mutable-seteqv list->set list->seteq list->seteqv
         list->mutable-set set? set-mutable? generic-set? set-member? set-count set-empty? set-first
         set-rest set->list (rename-out [elements in-set] [elements set->stream]) set-map
         set-for-each set-add set-remove set-clear set-union set-intersect set-subtract
         set-symmetric-difference subset? proper-subset? set=? set-add! set-remove! set-clear!
         set-copy set-union! set-intersect! set-subtract! for/set for*/set for/seteq for*/seteq
         for/seteqv for*/seteqv for/mutable-set for*/mutable-set
         list->mutable-seteq list->mutable-seteqv for/mutable-seteq for*/mutable-seteq for/mutable-seteqv
         for*/mutable-seteqv set-eq? set-eqv? set-equal? set-copy-clear set-symmetric-difference!
         (rename-out [elements in-mutable-set] [elements in-immutable-set] [mutable-set weak-set]
                     [mutable-seteq weak-seteq] [mutable-seteqv weak-seteqv]))

(struct hash-set-of (table)
  #:property prop:sequence (lambda (members) (elements members))
  #:property prop:layout (lambda (members) (set-layout members))
  #:property prop:equal+hash
  (list (lambda (a b same?) (same? (hash-set-of-table a) (hash-set-of-table b)))
        (lambda (members code-of) (code-of (hash-set-of-table members)))))

(define (set-layout members)
  (let* ([table (hash-set-of-table members)]
         [name (phrase (if (immutable? table) "" "mutable-") "set"
                       (if (hash-equal? table) "" (hash-kind table)))])
    (plain-layout name (phrase "#<" name ":" (if (hash-empty? table) "" " ")) (elements members) ">" #f)))

(define (set? x) (and (hash-set-of? x) (immutable? (hash-set-of-table x))))
(define (set-mutable? x) (and (hash-set-of? x) (not (set? x))))
(define (generic-set? x) (or (hash-set-of? x) (list? x)))

(define (table-of who members)
  (if (hash-set-of? members) (hash-set-of-table members) (raise-contract-violation who "generic-set?" members)))

(define-syntax-rule (define-set-kind name from-list make-table)
  (begin (define (from-list items) (hash-set-of (make-table (map (lambda (x) (cons x #t)) items))))
         (define (name . items) (from-list items))))

(define-set-kind set list->set make-immutable-hash)
(define-set-kind seteq list->seteq make-immutable-hasheq)
(define-set-kind seteqv list->seteqv make-immutable-hasheqv)
(define-set-kind mutable-set list->mutable-set make-hash)
(define-set-kind mutable-seteq list->mutable-seteq make-hasheq)
(define-set-kind mutable-seteqv list->mutable-seteqv make-hasheqv)

(define-syntax-rule (define-set-loops names from-list)
  (define-loops names nesting
    [(clauses body (... ...) last)
     (fold-loop nesting ([items '()] #:result (from-list (reverse items))) clauses
       body (... ...)
       (cons last items))]))

(define-set-loops (for/set for*/set) list->set)
(define-set-loops (for/seteq for*/seteq) list->seteq)
(define-set-loops (for/seteqv for*/seteqv) list->seteqv)
(define-set-loops (for/mutable-set for*/mutable-set) list->mutable-set)
(define-set-loops (for/mutable-seteq for*/mutable-seteq) list->mutable-seteq)
(define-set-loops (for/mutable-seteqv for*/mutable-seteqv) list->mutable-seteqv)

;;; Reading

(define (set-eq? members) (hash-eq? (table-of 'set-eq? members)))
(define (set-eqv? members) (hash-eqv? (table-of 'set-eqv? members)))
(define (set-equal? members) (hash-equal? (table-of 'set-equal? members)))

(define (listed? members) (or (pair? members) (null? members)))

(define (set-member? members x)
  (if (listed? members) (and (member x members) #t) (hash-has-key? (table-of 'set-member? members) x)))

(define (set-count members) (if (listed? members) (length members) (hash-count (table-of 'set-count members))))
(define (set->list members) (if (listed? members) members (reverse (elements members))))
(define (elements members) (if (listed? members) members (hash-keys (table-of 'set->list members))))
(define (set-empty? members) (eq? (set-count members) 0))
(define (set-rest members) (set-remove members (set-first members)))
(define (set-map members convert) (map convert (set->list members)))
(define (set-for-each members visit) (for-each visit (elements members)))

(define (set-first members)
  (cond [(set-empty? members)
         (raise-contract-violation 'set-first "(and/c generic-set? (not/c set-empty?))" members)]
        [(set? members) (trie-first-key (immutable-hash-root (hash-set-of-table members)))]
        [else (car (elements members))]))

(define (subset? a b) (andmap (lambda (x) (set-member? b x)) (elements a)))
(define (proper-subset? a b) (and (subset? a b) (not (subset? b a))))
(define (set=? a b) (and (subset? a b) (subset? b a)))

;;; Making others

(define (set-add members x)
  (cond [(not (listed? members)) (hash-set-of (hash-set (table-of 'set-add members) x #t))]
        [(member x members) members]
        [else (cons x members)]))

(define (set-remove members x)
  (if (listed? members) (remove* (list x) members) (hash-set-of (hash-remove (table-of 'set-remove members) x))))

(define (set-clear members) (if (listed? members) '() (hash-set-of (hash-clear (table-of 'set-clear members)))))

(define (set-union members . others)
  (for*/fold ([all members]) ([other (in-list others)] [x (in-list (elements other))])
    (set-add all x)))

(define (selected members keep?)
  (for/fold ([kept (set-clear members)]) ([x (in-list (elements members))] #:when (keep? x))
    (set-add kept x)))

(define ((in-all? sets) x) (andmap (lambda (members) (set-member? members x)) sets))
(define ((in-none? sets) x) (not (ormap (lambda (members) (set-member? members x)) sets)))

(define (set-intersect members . others) (selected members (in-all? others)))
(define (set-subtract members . others) (selected members (in-none? others)))

(define (set-symmetric-difference members . others)
  (for*/fold ([odd members]) ([other (in-list others)] [x (in-list (elements other))])
    ((if (set-member? odd x) set-remove set-add) odd x)))

;;; Changing

(define (set-add! members x) (hash-set! (table-of 'set-add! members) x #t))
(define (set-remove! members x) (hash-remove! (table-of 'set-remove! members) x))
(define (set-clear! members) (hash-clear! (table-of 'set-clear! members)))
(define (set-copy members) (hash-set-of (hash-copy (table-of 'set-copy members))))

(define (set-copy-clear members) (hash-set-of (hash-copy-clear (table-of 'set-copy-clear members))))

(define (set-union! members . others)
  (for* ([other (in-list others)] [x (in-list (elements other))]) (set-add! members x)))

(define (keep! members keep?)
  (for ([x (in-list (elements members))] #:unless (keep? x)) (set-remove! members x)))

(define (set-intersect! members . others) (keep! members (in-all? others)))
(define (set-subtract! members . others) (keep! members (in-none? others)))

(define (set-symmetric-difference! members . others)
  (for* ([other (in-list others)] [x (in-list (elements other))])
    ((if (set-member? members x) set-remove! set-add!) members x)))
