;;; Folding and searching vectors.

(define (vector-empty? v) (eq? (%vector-length v) 0))

(define (vector= same? . vectors)
  (define (two-equal? a b)
    (and (= (%vector-length a) (%vector-length b)) (vector-every same? a b) #t))
  (or (null? vectors) (chained? two-equal? (car vectors) (cdr vectors))))

(define-syntax define-fold
  (syntax-rules ()
    ((_ name (size) first past step)
     (define name
       (case-lambda
         ((combine seed v)
          (let ((size (%vector-length v)))
            (do ((i first (%fx+ i step)) (result seed (combine result (vector-ref v i))))
                ((%fx= i past) result))))
         ((combine seed v . others)
          (name (lambda (result row) (apply combine result row))
                seed
                (apply vector-map list v others))))))))

(define-fold vector-fold (size) 0 size 1)
(define-fold vector-fold-right (size) (%fx- size 1) -1 -1)

(define (vector-map! f v . others) (vector-copy! v 0 (apply vector-map f v others)))

(define (vector-cumulate combine seed v)
  (let ((results (make-vector (%vector-length v))))
    (do ((i 0 (+ i 1)) (result seed (vector-ref results i))) ((= i (vector-length v)) results)
      (vector-set! results i (combine result (vector-ref v i))))))

;; In `body`, `(test i)` applies the first argument to the vectors' elements at an index.
(define-syntax define-across
  (syntax-rules ()
    ((_ name (size test) body)
     (define name (across-sequences (%vector-length %vector-ref) (size test) body)))))

(define-across vector-count (size test)
  (do ((i 0 (%fx+ i 1)) (total 0 (if (test i) (%fx+ total 1) total))) ((%fx<= size i) total)))

(define (first-index size test)
  (let loop ((i 0))
    (and (%fx< i size) (if (test i) i (loop (%fx+ i 1))))))

(define (last-index size test)
  (let loop ((i (%fx- size 1)))
    (and (%fx<= 0 i) (if (test i) i (loop (%fx- i 1))))))

(define-across vector-index (size test) (first-index size test))
(define-across vector-index-right (size test) (last-index size test))
(define-across vector-skip (size test) (first-index size (lambda (i) (not (test i)))))
(define-across vector-skip-right (size test) (last-index size (lambda (i) (not (test i)))))

;; `join` is `or` or `and`. The test of the last elements is a tail call.
(define-syntax define-quantifier
  (syntax-rules ()
    ((_ name join)
     (define-across name (size test)
       (let loop ((i 0))
         (cond ((%fx< (%fx+ i 1) size) (join (test i) (loop (%fx+ i 1))))
               ((%fx< i size) (test i))
               (else (join))))))))

(define-quantifier vector-any or)
(define-quantifier vector-every and)

(define (vector-binary-search v wanted compare)
  (let search ((low 0) (high (%vector-length v)))
    (and (%fx< low high)
         (let* ((middle (%fxshift-right (%fx+ low high) 1))
                (order (compare (vector-ref v middle) wanted)))
           (cond ((negative? order) (search (%fx+ middle 1) high))
                 ((positive? order) (search low middle))
                 (else middle))))))
