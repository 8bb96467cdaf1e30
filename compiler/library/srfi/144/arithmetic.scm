;;; Comparison, classification and arithmetic, all of which compile to the machine's instructions.

(define (flonum? x) (%is 'flonum x))
(define (flonum x) (%assume 'flonum (inexact (%check 'real x))))

(define fl=? (chained-comparison (a b) (%fl= a b)))
(define fl<? (chained-comparison (a b) (%fl< a b)))
(define fl>? (chained-comparison (a b) (%fl< b a)))
(define fl<=? (chained-comparison (a b) (%fl<= a b)))
(define fl>=? (chained-comparison (a b) (%fl<= b a)))

(define (flunordered? a b) (not (or (%fl<= a b) (%fl<= b a))))
(define (flinteger? x) (integer? (%check 'flonum x)))
(define (flzero? x) (%fl= x 0.0))
(define (flpositive? x) (%fl< 0.0 x))
(define (flnegative? x) (%fl< x 0.0))
(define (flodd? x) (odd? (%check 'flonum x)))
(define (fleven? x) (even? (%check 'flonum x)))
(define (flfinite? x) (%fl< (%flabs x) +inf.0))
(define (flinfinite? x) (%fl= (%flabs x) +inf.0))
(define (flnan? x) (not (%fl= x x)))
(define (flnormalized? x) (and (%fl<= least-normal (%flabs x)) (flfinite? x)))
(define (fldenormalized? x) (and (%fl< (%flabs x) least-normal) (not (flzero? x))))

(define-syntax define-folding
  (syntax-rules ()
    ((_ name (a b) combination clause ...)
     (define name
       (case-lambda
         clause ...
         ((a b) combination)
         ((a b c) (name (name a b) c))
         ((a b c d) (name (name (name a b) c) d))
         ((a . rest) (fold-numbers name (%check 'flonum a) rest)))))))

(define-folding fl+ (a b) (%fl+ a b) (() 0.0))
(define-folding fl* (a b) (%fl* a b) (() 1.0))
(define-folding fl- (a b) (%fl- a b) ((x) (%flnegate x)))
(define-folding fl/ (a b) (%fl/ a b) ((x) (%fl/ 1.0 x)))

;; As in C, a NaN counts as a missing operand.
(define-folding flmax (a b) (if (or (%fl< a b) (flnan? a)) b a) (() -inf.0))
(define-folding flmin (a b) (if (or (%fl< b a) (flnan? a)) b a) (() +inf.0))

(define (flabs x) (%flabs x))
(define (flabsdiff a b) (%flabs (%fl- a b)))
(define (flposdiff a b) (if (%fl<= a b) 0.0 (%fl- a b)))
(define (flsquare x) (%fl* x x))
(define (flsqrt x) (%flsqrt x))

(define (flnumerator x) (if (or (flzero? x) (not (flfinite? x))) x (numerator x)))
(define (fldenominator x) (cond ((flnan? x) x) ((flinfinite? x) 1.0) (else (denominator x))))
