;;; Comparing strings and their ends.

(define (common-prefix same? a a-start a-end b b-start b-end)
  (let ((limit (min (- a-end a-start) (- b-end b-start))))
    (do ((n 0 (+ n 1)))
        ((not (and (< n limit) (same? (string-ref a (+ a-start n)) (string-ref b (+ b-start n)))))
         n))))

(define (common-suffix same? a a-start a-end b b-start b-end)
  (let ((limit (min (- a-end a-start) (- b-end b-start))))
    (do ((n 0 (+ n 1)))
        ((not (and (< n limit) (same? (string-ref a (- a-end n 1)) (string-ref b (- b-end n 1)))))
         n))))

(define-syntax define-affix-procedures
  (syntax-rules ()
    ((_ measure whole? common same?)
     (begin
       (define-on-substrings (measure a b) (a a-start a-end) (b b-start b-end)
         (common same? a a-start a-end b b-start b-end))
       (define-on-substrings (whole? a b) (a a-start a-end) (b b-start b-end)
         (= (common same? a a-start a-end b b-start b-end) (- a-end a-start)))))))

(define-affix-procedures string-prefix-length string-prefix? common-prefix char=?)
(define-affix-procedures string-suffix-length string-suffix? common-suffix char=?)
(define-affix-procedures string-prefix-length-ci string-prefix-ci? common-prefix char-ci=?)
(define-affix-procedures string-suffix-length-ci string-suffix-ci? common-suffix char-ci=?)

;; Gives a number with the sign of the order, and the index in `a` of the first difference.
(define (order-of key a a-start a-end b b-start b-end)
  (let loop ((i a-start) (j b-start))
    (if (and (< i a-end) (< j b-end))
        (let ((order (- (char->integer (key (string-ref a i)))
                        (char->integer (key (string-ref b j))))))
          (if (zero? order) (loop (+ i 1) (+ j 1)) (values order i)))
        (values (- (- a-end i) (- b-end j)) i))))

(define-syntax define-comparisons
  (syntax-rules ()
    ((_ key compare (name holds?) ...)
     (begin
       (define-on-substrings (compare a b if-less if-equal if-greater)
         (a a-start a-end) (b b-start b-end)
         (let-values (((order index) (order-of key a a-start a-end b b-start b-end)))
           ((cond ((negative? order) if-less) ((zero? order) if-equal) (else if-greater)) index)))
       (define-on-substrings (name a b) (a a-start a-end) (b b-start b-end)
         (let-values (((order index) (order-of key a a-start a-end b b-start b-end)))
           (holds? order 0)))
       ...))))

(define (differ? a b) (not (= a b)))

(define-comparisons values string-compare
  (string= =) (string<> differ?) (string< <) (string> >) (string<= <=) (string>= >=))

(define-comparisons char-foldcase string-compare-ci
  (string-ci= =) (string-ci<> differ?) (string-ci< <) (string-ci> >) (string-ci<= <=)
  (string-ci>= >=))
