;; Complex numbers, exact and inexact, and the functions that lead out of the reals.
(import (scheme base) (scheme complex) (scheme inexact) (scheme write))

(define (show . results) (write results) (newline))

(show (* +i +i) (/ 1+2i 3+4i) (- 1+2i) (+ 1+i 1-i) (expt 1+i 10) (square 1/2+i))
(show (* 1.0+2.0i 3.0-1.0i) (/ 5.0+5.0i 3.0-1.0i) (+ 1.0+2.0i 1/2) (- 1 1.0+2.0i) (* +i 2.0))
(show (* 1e100+1e100i 1e100) (- 0.0+0.0i) (+ 1+i 0.5+0.5i) (* 2 +inf.0+1.0i))
(show (make-rectangular 1.5 0) (make-rectangular 1 0.0) (make-polar 2 0) (exact 1.5+2.0i) (inexact +i))
(show (real-part 1/2-3i) (imag-part 1/2-3i) (imag-part 1.5) (magnitude 3+4i) (magnitude -5) (angle +i))
(show (= 1+2i 1.0+2.0i) (= 1 1.0+0.0i) (eqv? 1+2i 1.0+2.0i) (zero? 0.0-0.0i) (real? 1.0+0.0i))
(show (exact? 1+i) (inexact? 1.0+i) (nan? 1+nan.0i) (infinite? 1-inf.0i) (finite? 1+i))
(show (sqrt -4) (sqrt -4.0) (sqrt -3+4i) (log -1.0) (expt -4.0 0.5) (real? (asin 2.0)))
(show (+ 1.5+2.0i 1e300-3.0i) (- 1.5+2.0i 0.5-3.0i) (* 1e-100+1.0i 1e-100+0.0i) (- 1.0+1.0i 1.0+1.0i))
