;;; Using up generators, and accumulators.

(define generator-fold
  (case-lambda
    ((combine seed source)
     (let loop ((result seed)) (with-next (x source) (loop (combine x result)) result)))
    ((combine seed source . others)
     (generator-fold (lambda (row result) (apply combine (append row (list result))))
                     seed
                     (rows-of (cons source others))))))

(define-optional (generator->reverse-list source) ((count #f))
  (generator-fold cons '() (if count (gtake source count) source)))

(define-optional (generator->list source) ((count #f))
  (reverse (generator->reverse-list source count)))

(define-optional (generator->vector source) ((count #f))
  (list->vector (generator->list source count)))

(define-optional (generator->string source) ((count #f))
  (list->string (generator->list source count)))

(define (generator->vector! v at source)
  (let ((items (generator->vector source (- (%vector-length v) at))))
    (vector-copy! v at items)
    (vector-length items)))

(define generator-for-each
  (case-lambda
    ((visit source) (generator-fold (lambda (x result) (visit x) result) (%unspecified) source))
    ((visit source . others)
     (generator-for-each (lambda (row) (apply visit row)) (rows-of (cons source others))))))

(define (generator-map->list f source . others)
  (reverse (generator-fold (lambda (row results) (cons (apply f row) results))
                           '()
                           (rows-of (cons source others)))))

(define (generator-find wanted? source) (with-next (x (gfilter wanted? source)) x #f))

(define (generator-count counts? source)
  (generator-fold (lambda (x total) (if (counts? x) (+ total 1) total)) 0 source))

(define (generator-any test source)
  (with-next (x source) (or (test x) (generator-any test source)) #f))

(define (generator-every test source)
  (let loop ((result #t))
    (and result (with-next (x source) (loop (test x)) result))))

(define (generator-unfold source unfold . arguments)
  (apply unfold eof-object? values (lambda (x) (source)) (source) arguments))

;;; Accumulators

(define (make-accumulator combine state finish)
  (lambda (x)
    (if (eof-object? x) (finish state) (set! state (combine x state)))))

(define (count-accumulator) (make-accumulator (lambda (x total) (+ total 1)) 0 values))
(define (sum-accumulator) (make-accumulator + 0 values))
(define (product-accumulator) (make-accumulator * 1 values))
(define (reverse-list-accumulator) (make-accumulator cons '() values))
(define (reverse-vector-accumulator) (make-accumulator cons '() list->vector))

(define (accumulator-by convert)
  (make-accumulator cons '() (lambda (items) (convert (reverse items)))))

(define (list-accumulator) (accumulator-by values))
(define (vector-accumulator) (accumulator-by list->vector))
(define (string-accumulator) (accumulator-by list->string))
(define (bytevector-accumulator) (accumulator-by (lambda (bytes) (apply bytevector bytes))))

(define (filling-accumulator store! sequence at)
  (make-accumulator (lambda (x index) (store! sequence index x) (+ index 1))
                    at
                    (lambda (index) sequence)))

(define (vector-accumulator! v at) (filling-accumulator vector-set! v at))
(define (bytevector-accumulator! bytes at) (filling-accumulator bytevector-u8-set! bytes at))
