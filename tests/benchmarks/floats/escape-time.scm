;;; Counts the steps that points take to leave the Mandelbrot set: a loop over four floats.

(import (scheme base) (scheme write))

(define (steps cx cy)
  (let loop ((x 0.0) (y 0.0) (n 0))
    (if (or (= n 250) (> (+ (* x x) (* y y)) 4.0))
        n
        (loop (+ (- (* x x) (* y y)) cx) (+ (* 2.0 x y) cy) (+ n 1)))))

(define (row-steps cy)
  (do ((column 0 (+ column 1)) (sum 0 (+ sum (steps (- (/ column 400.0) 2.0) cy))))
      ((= column 1200) sum)))

(do ((row 0 (+ row 1)) (sum 0 (+ sum (row-steps (- (/ row 400.0) 1.25)))))
    ((= row 1000) (write sum) (newline)))
