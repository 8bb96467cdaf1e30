;;; Balls in a box that bounce off the walls and repel each other: records with float fields.

(import (scheme base) (scheme inexact) (scheme write))

(define-record-type vec (vec3 x y z) vec? (x vec-x) (y vec-y) (z vec-z))

(define (add a b) (vec3 (+ (vec-x a) (vec-x b)) (+ (vec-y a) (vec-y b)) (+ (vec-z a) (vec-z b))))
(define (scale a k) (vec3 (* k (vec-x a)) (* k (vec-y a)) (* k (vec-z a))))
(define (subtract a b) (add a (scale b -1.0)))
(define (dot a b) (+ (* (vec-x a) (vec-x b)) (* (vec-y a) (vec-y b)) (* (vec-z a) (vec-z b))))

(define-record-type ball
  (make-ball mass position velocity)
  ball?
  (mass mass)
  (position position set-position!)
  (velocity velocity set-velocity!))

(define time-step 0.005)
(define half-width 5.0)

(define (push! b impulse)
  (set-velocity! b (add (velocity b) (scale impulse (/ 1.0 (mass b))))))

(define (repel! a b)
  (let* ((apart (subtract (position a) (position b)))
         (softened (+ (dot apart apart) 0.25))
         (impulse (scale apart (/ time-step (* softened (sqrt softened))))))
    (push! a impulse)
    (push! b (scale impulse -1.0))))

(define (move! b)
  (define (bounce axis)
    (let ((place (axis (position b))) (speed (axis (velocity b))))
      (if (and (> (abs place) half-width) (positive? (* place speed))) (- speed) speed)))
  (set-velocity! b (vec3 (bounce vec-x) (bounce vec-y) (bounce vec-z)))
  (set-position! b (add (position b) (scale (velocity b) time-step))))

(define (step! balls)
  (do ((rest balls (cdr rest)))
      ((null? rest))
    (for-each (lambda (other) (repel! (car rest) other)) (cdr rest)))
  (for-each move! balls))

(define (kinetic-energy balls)
  (apply + (map (lambda (b) (* 0.5 (mass b) (dot (velocity b) (velocity b)))) balls)))

(define balls
  (do ((n 0 (+ n 1))
       (made '() (let ((spread (lambda (k) (- (/ (inexact (modulo (* n k) 61)) 7.0) 4.3))))
                   (cons (make-ball (+ 1.0 (/ (inexact n) 16.0))
                                    (vec3 (spread 7) (spread 23) (spread 41))
                                    (vec3 0.0 0.0 0.0))
                         made))))
      ((= n 60) made)))

(do ((steps 1 (+ steps 1)))
    ((> steps 800))
  (step! balls)
  (when (zero? (modulo steps 200))
    (write (exact (round (* 1000.0 (kinetic-energy balls)))))
    (newline)))
