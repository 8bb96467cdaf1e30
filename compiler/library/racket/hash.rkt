#lang racket/base
;; Merging hash tables.

(provide hash-union hash-union!
         hash-intersect)

(define (merged key old new combine combine/key)
  (cond [(eq? old absent) new]
        [combine/key (combine/key key old new)]
        [combine (combine old new)]
        [else (error 'hash-union "duplicate values for key ~e: ~e and ~e" key old new)]))

(define (hash-union table #:combine [combine #f] #:combine/key [combine/key #f] . others)
  (for*/fold ([all table]) ([other (in-list others)] [(key new) (in-hash other)])
    (hash-set all key (merged key (look-up 'hash-union all key) new combine combine/key))))

(define (hash-union! table #:combine [combine #f] #:combine/key [combine/key #f] . others)
  (for* ([other (in-list others)] [(key new) (in-hash other)])
    (hash-set! table key (merged key (look-up 'hash-union! table key) new combine combine/key))))

(define (hash-intersect table #:combine [combine #f] #:combine/key [combine/key #f] . others)
  (for/fold ([shared (hash-clear table)])
            ([(key first) (in-hash table)] #:when (andmap (lambda (other) (hash-has-key? other key)) others))
    (hash-set shared key (for/fold ([old first]) ([other (in-list others)])
                           (merged key old (hash-ref other key) combine combine/key)))))
