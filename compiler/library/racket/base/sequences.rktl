;;; Sequences as values. `loops.rktl` opens the commonest ones in place instead.

(provide sequence? prop:sequence make-do-sequence sequence-generate
         in-range in-inclusive-range in-naturals in-list in-vector in-string in-bytes in-value
         in-indexed in-parallel in-sequences in-cycle in-producer in-mlist stop-before stop-after
         in-values-sequence)

;; One pass over a sequence. `take` gives the next element, and may be called after each true `more?`.
(define-record-type cursor
  (make-cursor more? take)
  cursor?
  (more? cursor-more?)
  (take cursor-take))

(define-record-type sequence
  (opener->sequence open)
  made-sequence?
  (open sequence-opener))

;; A sequence that evaluates the body for each pass, to get a cursor.
(define-syntax-rule (sequence-of body ...) (opener->sequence (lambda () body ...)))

(define (more-in? cursor)
  (if (cursor? cursor) ((cursor-more? cursor)) (raise-improper-list 'in-list cursor)))

(define (take-from cursor) ((cursor-take cursor)))

;; The first's value turns an instance into a sequence. The second's is a vector of the
;; procedures that test for the end, give the first element, and give the rest.
(define prop:sequence (make-property #f '()))
(define prop:stream (make-property #f '()))

(define (sequence? x)
  (and (or (made-sequence? x) (list? x) (vector? x) (string? x) (bytes? x) (input-port? x)
           (exact-nonnegative-integer? x) (property-of prop:sequence x) (property-of prop:stream x))
       #t))

(define (open-sequence x [name #f])
  (cond [(made-sequence? x) ((sequence-opener x))]
        [(property-of prop:sequence x) => (lambda (convert) (open-sequence (convert x)))]
        [(or (list? x) (property-of prop:stream x))
         (stepping-cursor x (lambda (rest) (not (stream-empty? rest))) stream-first stream-rest)]
        [(indexed-size x) => (lambda (size) (range-cursor 0 size 1 (lambda (at) (indexed-ref x at))))]
        [(input-port? x) (producing-cursor (lambda () (read-byte x)) eof-object?)]
        [name (raise-as exn:fail:contract "for: expected a sequence for " name
                        ", got something else: " (shown x))]
        [else (raise-contract-violation 'for "sequence?" x)]))

;; A whole number counts as the sequence of those below it.
(define (indexed-size x)
  (cond [(fixnum? x) (and (%fx<= 0 x) x)]
        [(vector? x) (vector-length x)]
        [(string? x) (string-length x)]
        [(bytes? x) (bytes-length x)]
        [else #f]))

(define (indexed-ref x index)
  (cond [(fixnum? x) index]
        [(vector? x) (vector-ref x index)]
        [(string? x) (string-ref x index)]
        [else (bytes-ref x index)]))

;; The position moves on only when more is asked for, so a lazy stream is forced no further.
(define (stepping-cursor position continues? element next)
  (define is-taken #f)
  (make-cursor (lambda ()
                 (when is-taken (set! position (next position)))
                 (set! is-taken #f)
                 (continues? position))
               (lambda ()
                 (set! is-taken #t)
                 (element position))))

(define (before-end? at end step) (if (< step 0) (> at end) (< at end)))

(define (range-cursor start end step element)
  (stepping-cursor start (lambda (at) (before-end? at end step)) element (lambda (at) (+ at step))))

(define (producing-cursor produce stop?)
  (define results '())
  (make-cursor (lambda ()
                 (set! results (call-with-values produce list))
                 (not (apply stop? results)))
               (lambda () (list->values results))))

(define (sequence-generate x)
  (define cursor (open-sequence x))
  (define ready 'unknown)
  (define (more?)
    (when (eq? ready 'unknown) (set! ready (and (more-in? cursor) #t)))
    ready)
  (values more?
          (lambda ()
            (unless (more?) (raise-as exn:fail:contract "sequence has no more values"))
            (set! ready 'unknown)
            (take-from cursor))))

(define (make-do-sequence start)
  (define (cursor element next position position-ok? element-ok? goes-on?)
    (define results #f)
    (make-cursor (lambda ()
                   (and (or (not results)
                            (and (or (not goes-on?) (apply goes-on? position results))
                                 (begin (set! position (next position)) #t)))
                        (or (not position-ok?) (position-ok? position))
                        (begin (set! results (call-with-values (lambda () (element position)) list))
                               (or (not element-ok?) (apply element-ok? results)))))
                 (lambda () (list->values results))))
  (sequence-of (call-with-values start cursor)))

;;; Streams, of which lists and ranges are two kinds

(define-syntax-rule (define-stream-operation (name stream) index on-list)
  (define (name stream)
    (cond [(or (pair? stream) (null? stream)) on-list]
          [(property-of prop:stream stream) => (lambda (methods) ((vector-ref methods index) stream))]
          [else (raise-contract-violation 'name "stream?" stream)])))

(define-stream-operation (stream-empty? stream) 0 (null? stream))
(define-stream-operation (stream-first stream) 1 (car (non-empty 'stream-first stream)))
(define-stream-operation (stream-rest stream) 2 (cdr (non-empty 'stream-rest stream)))

(define (non-empty who stream)
  (if (stream-empty? stream)
      (raise-contract-violation who "(and/c stream? (not/c stream-empty?))" stream)
      stream))

(struct stream (start continues? step)
  #:constructor-name progression
  #:property prop:sequence
  (lambda (x)
    (sequence-of (stepping-cursor (stream-start x) (stream-continues? x) values
                                  (lambda (at) (+ at (stream-step x))))))
  #:property prop:stream
  (vector (lambda (x) (not ((stream-continues? x) (stream-start x))))
          (lambda (x) (stream-start (non-empty 'stream-first x)))
          (lambda (x)
            (struct-copy stream (non-empty 'stream-rest x) [start (+ (stream-start x) (stream-step x))]))))

(define in-range
  (case-lambda
    [(end) (in-range 0 end 1)]
    [(start end) (in-range start end 1)]
    [(start end step)
     (for ([x (in-list (list start end step))]) (check in-range real? "real?" x))
     (progression start (lambda (at) (before-end? at end step)) step)]))

;; It is here so that `for` can know it.
(define range
  (case-lambda
    [(end) (range 0 end 1)]
    [(start end) (range start end 1)]
    [(start end step) (for/list ([x (in-range start end step)]) x)]))

(define (in-inclusive-range start end [step 1])
  (progression start (lambda (at) (not (before-end? end at step))) step))

(define (in-naturals [start 0]) (progression start (lambda (at) #t) 1))

;;; Other sequences

(define (in-list items)
  (check in-list list? "list?" items)
  items)

(define-syntax-rule (indexed-sequence size element)
  (lambda (x [start 0] [end #f] [step 1])
    (let ([end (or end (size x))])
      (sequence-of (range-cursor start end step (lambda (at) (element x at)))))))

(define in-vector (indexed-sequence vector-length vector-ref))
(define in-string (indexed-sequence string-length string-ref))
(define in-bytes (indexed-sequence bytes-length bytes-ref))
(define (in-value x) (in-vector (vector x)))
(define (in-mlist items) (sequence-of (stepping-cursor items mpair? mcar mcdr)))
(define (in-indexed x) (in-parallel x (in-naturals)))

(define (in-parallel . sequences)
  (sequence-of (let ([cursors (map open-sequence sequences)])
                 (make-cursor (lambda () (andmap more-in? cursors))
                              (lambda () (list->values (map take-from cursors)))))))

(define (in-values-sequence x)
  (sequence-of (let ([cursor (open-sequence x)])
                 (make-cursor (cursor-more? cursor) (lambda () (call-with-values (cursor-take cursor) list))))))

(define (in-sequences . sequences) (chained-sequence sequences '()))
(define (in-cycle . sequences) (chained-sequence sequences sequences))

(define (chained-sequence first-round later-rounds)
  (sequence-of
   (define pending first-round)
   (define current (open-sequence '()))
   (define (more?)
     (or (more-in? current)
         (and (pair? pending)
              (begin (set! current (open-sequence (car pending)))
                     (set! pending (if (null? (cdr pending)) later-rounds (cdr pending)))
                     (more?)))))
   (make-cursor more? (lambda () (take-from current)))))

(define (in-producer produce [stop absent] . arguments)
  (sequence-of (producing-cursor (lambda () (apply produce arguments))
                                 (if (procedure? stop) stop (lambda results (eq? (car results) stop))))))

(define (stop-before x stop?)
  (sequence-of (let ([cursor (open-sequence x)])
                 (producing-cursor (lambda () (if (more-in? cursor) (take-from cursor) absent))
                                   (lambda (item) (or (eq? item absent) (stop? item)))))))

(define (stop-after x stop?)
  (sequence-of
   (define cursor (open-sequence x))
   (define has-stopped #f)
   (make-cursor (lambda () (and (not has-stopped) (more-in? cursor)))
                (lambda ()
                  (let ([item (take-from cursor)])
                    (set! has-stopped (stop? item))
                    item)))))
