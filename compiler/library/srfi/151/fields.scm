;;; Fields of bits, and integers as sequences of booleans with the lowest bit first.

(define (low-bits count) (- (arithmetic-shift 1 count) 1))

(define (field-width who start end)
  (if (and (fixnums? start end) (code-within? start 0 end))
      (%fx- end start)
      (raise-error who "expected a start and an end with 0 <= start <= end, but got" start end)))

(define (field-mask who start end) (arithmetic-shift (low-bits (field-width who start end)) start))

(define (bit-field n start end)
  (let ((mask (low-bits (field-width 'bit-field start end))))
    (bitwise-and (arithmetic-shift n (- start)) mask)))

(define (bit-field-any? n start end) (any-bit-set? (field-mask 'bit-field-any? start end) n))
(define (bit-field-every? n start end) (every-bit-set? (field-mask 'bit-field-every? start end) n))
(define (bit-field-clear n start end) (bitwise-andc2 n (field-mask 'bit-field-clear start end)))
(define (bit-field-set n start end) (bitwise-ior n (field-mask 'bit-field-set start end)))

(define (bit-field-replace target source start end)
  (bitwise-if (field-mask 'bit-field-replace start end) (arithmetic-shift source start) target))

(define (bit-field-replace-same target source start end)
  (bitwise-if (field-mask 'bit-field-replace-same start end) source target))

(define (bit-field-rotate n count start end)
  (let ((width (field-width 'bit-field-rotate start end)))
    (if (zero? width)
        n
        (let* ((count (modulo count width))
               (field (bit-field n start end))
               (rotated (bitwise-ior (arithmetic-shift (bit-field field 0 (- width count)) count)
                                     (arithmetic-shift field (- count width)))))
          (bit-field-replace n rotated start end)))))

(define (bit-field-reverse n start end)
  (let ((width (field-width 'bit-field-reverse start end)))
    (bit-field-replace n (list->bits (reverse (bits->list (bit-field n start end) width)))
                       start end)))

;;; Sequences

(define-optional (bits->list n) ((size (integer-length n)))
  (do ((index (- (check-count 'bits->list size) 1) (- index 1))
       (booleans '() (cons (bit-set? index n) booleans)))
      ((< index 0) booleans)))

(define-optional (bits->vector n) ((size (integer-length n)))
  (list->vector (bits->list n size)))

;; Halving keeps a long sequence from taking quadratic time.
(define (vector->bits booleans)
  (let join ((start 0) (end (%vector-length booleans)))
    (case (- end start)
      ((0) 0)
      ((1) (if (vector-ref booleans start) 1 0))
      (else (let ((half (quotient (- end start) 2)))
              (+ (join start (+ start half)) (arithmetic-shift (join (+ start half) end) half)))))))

(define (list->bits booleans) (vector->bits (%runtime "list_to_vector" booleans)))
(define (bits . booleans) (list->bits booleans))

(define (bitwise-fold combine seed n)
  (let ((size (integer-length n)))
    (do ((index 0 (+ index 1)) (result seed (combine (bit-set? index n) result)))
        ((= index size) result))))

(define (bitwise-for-each visit n) (for-each visit (bits->list n)))

(define (bitwise-unfold stop? bit-of next seed)
  (let loop ((seed seed) (booleans '()))
    (if (stop? seed)
        (list->bits (reverse booleans))
        (let ((bit (bit-of seed))) (loop (next seed) (cons bit booleans))))))

(define (make-bitwise-generator n)
  (let ((index -1))
    (lambda ()
      (set! index (+ index 1))
      (bit-set? index n))))
