;;; SRFI 143: fixnums. An operand or a result that is not a fixnum is an error that is reported.

(define-library (srfi 143)
  (import (brolga core) (srfi 151))
  (export fx-width fx-greatest fx-least fixnum? fx=? fx<? fx>? fx<=? fx>=?
          fxzero? fxpositive? fxnegative? fxodd? fxeven? fxmax fxmin
          fx+ fx- fxneg fx* fxquotient fxremainder fxabs fxsquare fxsqrt
          fx+/carry fx-/carry fx*/carry
          fxnot fxand fxior fxxor fxarithmetic-shift fxarithmetic-shift-left
          fxarithmetic-shift-right fxbit-count fxlength fxif fxbit-set? fxcopy-bit
          fxfirst-set-bit fxbit-field fxbit-field-rotate fxbit-field-reverse)
  (begin
    (define fx-width 61)
    (define fx-greatest 1152921504606846975)
    (define fx-least -1152921504606846976)

    (define (fixnum? x) (%is 'fixnum x))

    (define fx=? (chained-comparison (a b) (%fx= a b)))
    (define fx<? (chained-comparison (a b) (%fx< a b)))
    (define fx>? (chained-comparison (a b) (%fx< b a)))
    (define fx<=? (chained-comparison (a b) (%fx<= a b)))
    (define fx>=? (chained-comparison (a b) (%fx<= b a)))

    (define (fxzero? n) (%fx= n 0))
    (define (fxpositive? n) (%fx< 0 n))
    (define (fxnegative? n) (%fx< n 0))
    (define (fxodd? n) (%fx= (%fxand n 1) 1))
    (define (fxeven? n) (%fx= (%fxand n 1) 0))

    (define-syntax define-folding
      (syntax-rules ()
        ((_ name identity (a b) combination)
         (define name
           (case-lambda
             ((a b) combination)
             ((a b c) (name (name a b) c))
             (fixnums (fold-numbers name identity fixnums)))))))

    (define-folding fxmax fx-least (a b) (if (%fx< a b) b a))
    (define-folding fxmin fx-greatest (a b) (if (%fx< b a) b a))
    (define-folding fxand -1 (a b) (%fxand a b))
    (define-folding fxior 0 (a b) (%fxior a b))
    (define-folding fxxor 0 (a b) (%fxxor a b))

    ;; Generic arithmetic on fixnums compiles to the machine's operation and a test for overflow.
    (define-syntax define-checked
      (syntax-rules ()
        ((_ (name n ...) operation)
         (define (name n ...)
           (%check 'fixnum n) ...
           (%check 'fixnum operation)))))

    (define-checked (fx+ a b) (%+ a b))
    (define-checked (fx- a b) (%- a b))
    (define-checked (fx* a b) (%* a b))
    (define-checked (fxneg n) (%- 0 n))
    (define-checked (fxquotient n d) (%quotient n d))
    (define-checked (fxremainder n d) (%remainder n d))
    (define-checked (fxabs n) (if (%fx< n 0) (%- 0 n) n))
    (define-checked (fxsquare n) (%* n n))
    (define-checked (fxnot n) (%fxxor n -1))
    (define-checked (fxif mask a b) (%fxxor b (%fxand mask (%fxxor a b))))
    (define-checked (fxarithmetic-shift n count) (arithmetic-shift n count))
    (define-checked (fxbit-count n) (bit-count n))
    (define-checked (fxlength n) (integer-length n))
    (define-checked (fxfirst-set-bit n) (first-set-bit n))
    (define-checked (fxbit-field n start end) (bit-field n start end))
    (define-checked (fxbit-field-rotate n count start end) (bit-field-rotate n count start end))
    (define-checked (fxbit-field-reverse n start end) (bit-field-reverse n start end))

    (define (fxsqrt n) (exact-integer-sqrt (%check 'fixnum n)))

    (define (check-position who position)
      (if (and (%is 'fixnum position) (code-within? position 0 60))
          position
          (raise-wrong-type who "a number of bits from 0 to 60" position)))

    (define-checked (fxarithmetic-shift-left n count)
      (arithmetic-shift n (check-position 'fxarithmetic-shift-left count)))

    (define (fxarithmetic-shift-right n count)
      (%fxshift-right n (check-position 'fxarithmetic-shift-right count)))

    (define (fxbit-set? index n) (fxodd? (%fxshift-right n (check-position 'fxbit-set? index))))

    (define (fxcopy-bit index n set?)
      (let ((bit (%fxshift-left 1 (check-position 'fxcopy-bit index))))
        (if set? (%fxior n bit) (%fxand n (fxnot bit)))))

    ;; Gives the fixnum that has the result's low bits, and how many times 2^61 is left over.
    (define-syntax define-carrying
      (syntax-rules ()
        ((_ (name n ...) operation)
         (define (name n ...)
           (%check 'fixnum n) ...
           (let* ((result operation)
                  (carry (arithmetic-shift (- result fx-least) (- fx-width))))
             (values (- result (arithmetic-shift carry fx-width)) carry))))))

    (define-carrying (fx+/carry a b c) (+ a b c))
    (define-carrying (fx-/carry a b c) (- a b c))
    (define-carrying (fx*/carry a b c) (+ (* a b) c))))
