;;; Renders shapes given by distance functions: closures that take and give floats, in records.

(import (scheme base) (scheme inexact) (scheme write))

(define-record-type <point> (point x y z) point? (x x) (y y) (z z))

(define (along origin direction distance)
  (point (+ (x origin) (* distance (x direction)))
         (+ (y origin) (* distance (y direction)))
         (+ (z origin) (* distance (z direction)))))

(define (norm p) (sqrt (+ (square (x p)) (square (y p)) (square (z p)))))
(define origin (point 0.0 0.0 0.0))
(define (unit p) (along origin p (/ 1.0 (norm p))))

(define (sphere radius) (lambda (p) (- (norm p) radius)))
(define (ground height) (lambda (p) (- (y p) height)))
(define (ring major minor)
  (lambda (p) (- (norm (point (- (norm (point (x p) 0.0 (z p))) major) (y p) 0.0)) minor)))
(define (moved shape offset) (lambda (p) (shape (along p offset -1.0))))
(define (union a b) (lambda (p) (min (a p) (b p))))
(define (without a b) (lambda (p) (max (a p) (- (b p)))))

(define scene
  (union (ground -1.0)
         (moved (union (ring 1.5 0.25) (without (sphere 1.0) (moved (sphere 0.7) (point 0.3 0.3 -0.7))))
                (point 0.0 -0.2 5.0))))

(define (march from direction)
  (let loop ((travelled 0.02) (steps 0))
    (let* ((here (along from direction travelled)) (gap (scene here)))
      (cond ((< gap 0.001) here)
            ((or (> travelled 30.0) (= steps 100)) #f)
            (else (loop (+ travelled gap) (+ steps 1)))))))

(define light (unit (point -1.0 2.0 -1.0)))

(define (shade direction)
  (let ((hit (march origin direction)))
    (cond ((not hit) 0)
          ((march hit light) 16)
          (else (exact (floor (* 255.0 (abs (/ (scene (along hit light 0.01)) 0.011)))))))))

(define size 400)

(do ((pixel 0 (+ pixel 1))
     (total 0 (let-values (((row column) (floor/ pixel size)))
                (+ total (shade (unit (point (- (/ (inexact column) size) 0.5)
                                             (- 0.5 (/ (inexact row) size))
                                             1.0)))))))
    ((= pixel (* size size)) (write (quotient total 1000)) (newline)))
