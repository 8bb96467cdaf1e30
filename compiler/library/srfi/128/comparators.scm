;;; Making comparators and using them.

(define-record-type comparator
  (new-comparator %type-test equality ordering hash)
  comparator?
  (%type-test comparator-type-test-predicate)
  (equality comparator-equality-predicate)
  (ordering comparator-ordering-predicate)
  (hash comparator-hash-function))

(define (anything? x) #t)
(define (no-ordering a b) (raise-error #f "the comparator has no ordering, for" a b))
(define (no-hash x) (raise-error #f "the comparator has no hash function, for" x))

;; As in SRFI 114, #t stands for a test that takes anything, or the equality that the order implies.
(define (make-comparator type-test equality ordering hash)
  (new-comparator (if (eq? type-test #t) anything? (%check 'procedure type-test))
                  (if (eq? equality #t)
                      (lambda (a b) (not (or (ordering a b) (ordering b a))))
                      (%check 'procedure equality))
                  (if ordering (%check 'procedure ordering) no-ordering)
                  (if hash (%check 'procedure hash) no-hash)))

(define (comparator-ordered? c) (not (eq? (comparator-ordering-predicate c) no-ordering)))
(define (comparator-hashable? c) (not (eq? (comparator-hash-function c) no-hash)))
(define (comparator-test-type c x) ((comparator-type-test-predicate c) x))
(define (comparator-hash c x) ((comparator-hash-function c) x))

(define (comparator-check-type c x)
  (if (comparator-test-type c x)
      #t
      (raise-error 'comparator-check-type "the comparator does not take" x)))

;;; Comparing

(define-syntax define-comparison
  (syntax-rules ()
    ((_ (name c a b) test)
     (define name
       (case-lambda
         ((c a b) test)
         ((c a b . rest) (chained? (lambda (a b) test) a (cons b rest))))))))

(define-comparison (=? c a b) ((comparator-equality-predicate c) a b))
(define-comparison (<? c a b) ((comparator-ordering-predicate c) a b))
(define-comparison (>? c a b) (<? c b a))
(define-comparison (<=? c a b) (or (=? c a b) (<? c a b)))
(define-comparison (>=? c a b) (or (=? c a b) (<? c b a)))

(define-syntax comparator-if<=>
  (syntax-rules ()
    ((_ a b if-less if-equal if-greater)
     (comparator-if<=> (make-default-comparator) a b if-less if-equal if-greater))
    ((_ comparator first second if-less if-equal if-greater)
     (let ((c comparator) (a first) (b second))
       (cond ((<? c a b) if-less) ((=? c a b) if-equal) (else if-greater))))))

;;; Comparators of containers

(define (join-hashes a b) (eqv-hash (+ (* a 1000003) b)))

(define (make-pair-comparator heads tails)
  (make-comparator
   (lambda (x)
     (and (pair? x) (comparator-test-type heads (car x)) (comparator-test-type tails (cdr x))))
   (lambda (a b) (and (=? heads (car a) (car b)) (=? tails (cdr a) (cdr b))))
   (and (comparator-ordered? heads)
        (comparator-ordered? tails)
        (lambda (a b)
          (if (=? heads (car a) (car b)) (<? tails (cdr a) (cdr b)) (<? heads (car a) (car b)))))
   (and (comparator-hashable? heads)
        (comparator-hashable? tails)
        (lambda (x)
          (join-hashes (comparator-hash heads (car x)) (comparator-hash tails (cdr x)))))))

(define (make-list-comparator elements type-test empty? head tail)
  (define (all-fit? x)
    (or (empty? x) (and (comparator-test-type elements (head x)) (all-fit? (tail x)))))
  (define (same? a b)
    (if (or (empty? a) (empty? b))
        (and (empty? a) (empty? b))
        (and (=? elements (head a) (head b)) (same? (tail a) (tail b)))))
  (define (less? a b)
    (cond ((or (empty? a) (empty? b)) (not (empty? b)))
          ((=? elements (head a) (head b)) (less? (tail a) (tail b)))
          (else (<? elements (head a) (head b)))))
  (define (hash x)
    (do ((rest x (tail rest))
         (result 1 (join-hashes result (comparator-hash elements (head rest)))))
        ((empty? rest) result)))
  (make-comparator (lambda (x) (and (type-test x) (all-fit? x)))
                   same?
                   (and (comparator-ordered? elements) less?)
                   (and (comparator-hashable? elements) hash)))

;; Vectors of one length compare as the lists of their elements do.
(define (make-vector-comparator elements type-test size-of ref)
  (define lists (make-list-comparator elements anything? null? car cdr))
  (define (items v)
    (do ((i (- (size-of v) 1) (- i 1)) (result '() (cons (ref v i) result))) ((< i 0) result)))
  (define (less? a b)
    (if (= (size-of a) (size-of b)) (<? lists (items a) (items b)) (< (size-of a) (size-of b))))
  (make-comparator (lambda (x) (and (type-test x) (comparator-test-type lists (items x))))
                   (lambda (a b) (and (= (size-of a) (size-of b)) (=? lists (items a) (items b))))
                   (and (comparator-ordered? elements) less?)
                   (and (comparator-hashable? elements)
                        (lambda (x) (comparator-hash lists (items x))))))
