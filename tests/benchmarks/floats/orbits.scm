;;; Planets round a star, each pulling on the others: records whose float fields change.

(import (scheme base) (scheme inexact) (scheme write))

(define-record-type body
  (make-body mass x y vx vy)
  body?
  (mass mass) (x x set-x!) (y y set-y!) (vx vx set-vx!) (vy vy set-vy!))

(define time-step 0.001)

(define (attract! a b)
  (let* ((dx (- (x a) (x b)))
         (dy (- (y a) (y b)))
         (squared (+ (* dx dx) (* dy dy)))
         (pull (/ time-step (* squared (sqrt squared)))))
    (set-vx! a (- (vx a) (* dx (mass b) pull)))
    (set-vy! a (- (vy a) (* dy (mass b) pull)))
    (set-vx! b (+ (vx b) (* dx (mass a) pull)))
    (set-vy! b (+ (vy b) (* dy (mass a) pull)))))

(define (move! a)
  (set-x! a (+ (x a) (* time-step (vx a))))
  (set-y! a (+ (y a) (* time-step (vy a)))))

(define bodies
  (cons (make-body 1.0 0.0 0.0 0.0 0.0)
        (map (lambda (radius) (make-body 1e-5 radius 0.0 0.0 (/ 1.0 (sqrt radius))))
             '(1.0 2.0 4.0 8.0))))

(do ((step 0 (+ step 1))) ((= step 3000000))
  (do ((rest bodies (cdr rest))) ((null? rest))
    (for-each (lambda (other) (attract! (car rest) other)) (cdr rest)))
  (for-each move! bodies))

(write (exact (round (* 1e4 (x (cadr bodies))))))
(newline)
