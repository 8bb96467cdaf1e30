;;; Draws the Mandelbrot set in text, with Scheme's own complex numbers.

(import (scheme base) (scheme complex))

(define shades " .:-=+*#%")
(define patience 36)

;; How many steps the point takes to leave the disc of radius 2, or #f if it stays.
(define (escape-time c)
  (let loop ((z c) (steps 0))
    (cond ((> (+ (square (real-part z)) (square (imag-part z))) 4.0) steps)
          ((= steps patience) #f)
          (else (loop (+ (* z z) c) (+ steps 1))))))

(define (shade c)
  (cond ((escape-time c)
         => (lambda (steps) (string-ref shades (min (quotient steps 2) (- (string-length shades) 1)))))
        (else #\@)))

(do ((y -1.125 (+ y 0.09375)))
    ((> y 1.125))
  (do ((x -2.125 (+ x 0.0390625)))
      ((> x 0.625))
    (write-char (shade (make-rectangular x y))))
  (newline))
