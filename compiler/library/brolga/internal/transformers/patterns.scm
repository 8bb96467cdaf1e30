;;; Matching the patterns of `syntax-case`, and filling its templates. The expander writes a pattern
;;; as `variable`, `anything`, the empty list, a pair of patterns, or one of:
;;;
;;;     #(literal name scopes)    #(constant value)    #(vector list-pattern)
;;;     #(repeat pattern variable-count count-of-items-after rest-pattern)

;; A vector of what each variable captured, or #f.
(define (match-syntax form pattern)
  (let ((captures (match-onto form pattern '())))
    (and captures (list->vector (reverse captures)))))

(define (match-onto form pattern captures)
  (cond ((%is 'pair pattern)
         (and (%is 'pair form)
              (let ((captures (match-onto (%car form) (%car pattern) captures)))
                (and captures (match-onto (%cdr form) (%cdr pattern) captures)))))
        ((%eq? pattern 'variable) (%cons form captures))
        ((%eq? pattern 'anything) captures)
        ((%is 'null pattern) (and (%is 'null form) captures))
        (else
         (let ((operand (%vector-ref pattern 1)))
           (case (%vector-ref pattern 0)
             ((literal) (and (means? form operand (%vector-ref pattern 2)) captures))
             ((constant) (and (equal? form operand) captures))
             ((vector) (and (vector? form) (match-onto (vector->list form) operand captures)))
             (else (match-repetition form pattern captures)))))))

(define (match-repetition form pattern captures)
  (let loop ((form form)
             (count (- (pair-count form 0) (%vector-ref pattern 3)))
             (columns (make-list (%vector-ref pattern 2) '())))
    (if (%fx< 0 count)
        (let ((row (match-onto (%car form) (%vector-ref pattern 1) '())))
          (and row (loop (%cdr form) (%fx- count 1) (add-row row columns))))
        (match-onto form (%vector-ref pattern 4) (append (map reverse columns) captures)))))

(define (pair-count x count)
  (if (%is 'pair x) (pair-count (%cdr x) (%fx+ count 1)) count))

(define (add-row row columns)
  (if (%is 'pair row)
      (%cons (%cons (%car row) (%car columns)) (add-row (%cdr row) (%cdr columns)))
      '()))

(define (no-pattern-matches form)
  (syntax-violation #f "no pattern matches" form))

;; Puts in front of `rest` the items that `fill` gives for each row of the columns.
(define (repeat-template fill rest . columns)
  (let ((count (length (car columns))))
    (for-each (lambda (column)
                (unless (= (length column) count)
                  (error (phrase "a template repeats together lists of " count " and "
                                 (length column) " items"))))
              (cdr columns)))
  (let join ((pieces (reverse (apply map fill columns))) (rest rest))
    (if (null? pieces) rest (join (cdr pieces) (append (car pieces) rest)))))

(define (spliced items)
  (if (list? items) items (raise-wrong-type 'unsyntax-splicing "a list" items)))
