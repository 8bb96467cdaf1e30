;;; The functions that the C library provides, and those made from them.

(define-syntax define-from-c
  (syntax-rules ()
    ((_ (parameter ...) (name function) ...)
     (begin (define-c-function name function (parameter ...)) ...))))

(define-syntax define-c-function
  (syntax-rules ()
    ((_ name function (parameter ...))
     (define (name parameter ...) (%libm function parameter ...)))))

(define-from-c (x)
  (flfloor "floor") (flceiling "ceil") (flround "rint") (fltruncate "trunc") (flexponent "logb")
  (flexp "exp") (flexp2 "exp2") (flexp-1 "expm1") (flcbrt "cbrt")
  (fllog "log") (fllog1+ "log1p") (fllog2 "log2") (fllog10 "log10")
  (flsin "sin") (flcos "cos") (fltan "tan") (flasin "asin") (flacos "acos")
  (flsinh "sinh") (flcosh "cosh") (fltanh "tanh")
  (flasinh "asinh") (flacosh "acosh") (flatanh "atanh")
  (flgamma "tgamma") (flerf "erf") (flerfc "erfc"))

(define-from-c (x y)
  (fladjacent "nextafter") (flcopysign "copysign") (flhypot "hypot") (flexpt "pow")
  (flremainder "fmod"))

(define-from-c (x y z) (fl+* "fma"))

(define flatan
  (case-lambda
    ((x) (%libm "atan" x))
    ((y x) (%libm "atan2" y x))))

(define (make-fllog-base base)
  (cond ((not (%fl< 1.0 base)) (raise-wrong-type 'make-fllog-base "a base above 1" base))
        ((= base 2.0) fllog2)
        ((= base 10.0) fllog10)
        (else (let ((divisor (fllog base))) (lambda (x) (%fl/ (fllog x) divisor))))))

(define (flloggamma x)
  (values (%libm "lgamma" x)
          (if (and (flnegative? x) (flfinite? x) (not (flinteger? x)) (flodd? (flfloor x)))
              -1.0
              (if (eqv? x -0.0) -1.0 1.0))))

(define (flfirst-bessel order x) (%assume 'flonum (%runtime "first_bessel" order x)))
(define (flsecond-bessel order x) (%assume 'flonum (%runtime "second_bessel" order x)))

;;; The parts of a flonum

(define (flsgn x) (%libm "copysign" 1.0 x))
(define (flsign-bit x) (if (%fl< (%libm "copysign" 1.0 x) 0.0) 1 0))

;; No exponent past these limits changes the result.
(define (make-flonum x exponent)
  (%libm "scalb" x (inexact (max -5000 (min (%check 'exact-integer exponent) 5000)))))

(define (flinteger-fraction x)
  (let ((whole (%libm "trunc" x)))
    (values whole (flcopysign (if (flinfinite? x) 0.0 (%fl- x whole)) x))))

(define (flinteger-exponent x)
  (cond ((%fl= x 0.0) fl-integer-exponent-zero)
        ((flnan? x) fl-integer-exponent-nan)
        ((flinfinite? x) 2147483647)
        (else (exact (flexponent x)))))

(define (flnormalized-fraction-exponent x)
  (if (or (%fl= x 0.0) (not (flfinite? x)))
      (values x 0)
      (let ((exponent (+ (flinteger-exponent x) 1)))
        (values (make-flonum x (- exponent)) exponent))))

;;; Division

(define (flquotient x y)
  (let ((whole (fltruncate (%fl/ x y))))
    ;; A quotient just short of an integer can round up to it.
    (if (and (flfinite? whole) (%fl< (%flabs whole) 9e15) (not (flzero? whole)))
        (flround (%fl/ (%fl- x (flremainder x y)) y))
        whole)))

;; Keeps 31 bits of the quotient.
(define (flremquo x y)
  (let ((left (%libm "remainder" x y)))
    (values left
            (if (and (flfinite? left) (flfinite? y))
                (remainder (round (/ (exact x) (exact y))) #x80000000)
                0))))
