;;; The basic operations. Fixnums are dealt with in place, and bignums by the runtime.

(define-syntax in-runtime
  (syntax-rules ()
    ((_ function operand ...)
     (begin (%cold) (%assume 'exact-integer (%runtime function operand ...))))))

(define-syntax define-associative
  (syntax-rules ()
    ((_ name identity (a b) combination)
     (define name
       (case-lambda
         ((a b) combination)
         ((a b c) (name (name a b) c))
         ((a b c d) (name (name (name a b) c) d))
         (integers (fold-numbers name identity integers)))))))

;; Masking once more tells the optimiser that a small mask gives a small result, even of a bignum.
(define-associative bitwise-and -1 (a b)
  (cond ((fixnums? a b) (%fxand a b))
        ((and (%is 'fixnum b) (%fx<= 0 b))
         (%fxand (%assume 'fixnum (in-runtime "integer_and" a b)) b))
        (else (in-runtime "integer_and" a b))))

(define-associative bitwise-ior 0 (a b)
  (if (fixnums? a b) (%fxior a b) (in-runtime "integer_ior" a b)))

(define-associative bitwise-xor 0 (a b)
  (if (fixnums? a b) (%fxxor a b) (in-runtime "integer_xor" a b)))

(define-associative bitwise-eqv -1 (a b) (bitwise-not (bitwise-xor a b)))

(define (bitwise-not n)
  (if (%is 'fixnum n) (%fxxor n -1) (in-runtime "integer_xor" n -1)))

(define (bitwise-nand a b) (bitwise-not (bitwise-and a b)))
(define (bitwise-nor a b) (bitwise-not (bitwise-ior a b)))
(define (bitwise-andc1 a b) (bitwise-and (bitwise-not a) b))
(define (bitwise-andc2 a b) (bitwise-and a (bitwise-not b)))
(define (bitwise-orc1 a b) (bitwise-ior (bitwise-not a) b))
(define (bitwise-orc2 a b) (bitwise-ior a (bitwise-not b)))

(define (bitwise-if mask ones zeros)
  (bitwise-xor zeros (bitwise-and mask (bitwise-xor ones zeros))))

;; A shift to the left is a multiplication, whose overflow the optimiser knows how to handle.
(define (arithmetic-shift n count)
  (cond ((not (and (fixnums? n count) (code-within? count -60 59)))
         (in-runtime "integer_shift" n count))
        ((%fx< count 0) (%fxshift-right n (%fx- 0 count)))
        (else (%* n (%fxshift-left 1 count)))))

(define (without-sign n) (%fxxor n (%fxshift-right n 60)))

(define (bit-count n)
  (if (%is 'fixnum n)
      (%fxbit-count (without-sign n))
      (%assume 'fixnum (in-runtime "integer_bit_count" n))))

(define (integer-length n)
  (if (%is 'fixnum n)
      (%fxlength (without-sign n))
      (%assume 'fixnum (in-runtime "integer_length" n))))

;;; Single bits

(define (bit-set? index n)
  (if (and (fixnums? index n) (code-within? index 0 60))
      (%fx= (%fxand (%fxshift-right n index) 1) 1)
      (begin (%cold) (%runtime "integer_has_bit" index n))))

(define (copy-bit index n set?)
  (let ((bit (arithmetic-shift 1 (check-count 'copy-bit index))))
    (if set? (bitwise-ior n bit) (bitwise-andc2 n bit))))

(define (bit-swap i j n) (copy-bit j (copy-bit i n (bit-set? j n)) (bit-set? i n)))
(define (any-bit-set? mask n) (not (eq? (bitwise-and mask n) 0)))
(define (every-bit-set? mask n) (= (bitwise-and mask n) mask))

(define (first-set-bit n)
  (if (eq? n 0) -1 (integer-length (bitwise-andc1 n (- n 1)))))
