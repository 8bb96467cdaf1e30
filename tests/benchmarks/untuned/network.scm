;;; Trains a small neural network by gradient descent, written with `vector-map` and `map` on floats.

(import (scheme base) (scheme inexact) (scheme write))

(define seed 7)
(define (noise)
  (set! seed (modulo (* seed 48271) 2147483647))
  (- (/ seed 2147483647.0) 0.5))

(define (tabulate count make) (vector-map (lambda (unused) (make)) (make-vector count 0)))

(define (make-layer inputs outputs)
  (let ((layer (make-vector outputs)))
    (do ((i 0 (+ i 1))) ((= i outputs) layer)
      (vector-set! layer i (make-vector inputs))
      (do ((j 0 (+ j 1))) ((= j inputs)) (vector-set! (vector-ref layer i) j (* 2.0 (noise)))))))

(define (dot a b)
  (do ((i 0 (+ i 1)) (sum 0.0 (+ sum (* (vector-ref a i) (vector-ref b i)))))
      ((= i (vector-length a)) sum)))

(define (squash x) (/ 1.0 (+ 1.0 (exp (- x)))))
(define (forward layer input) (vector-map (lambda (weights) (squash (dot weights input))) layer))

;; Gives the error at the input, having moved the weights against it.
(define (learn! layers input target)
  (if (null? layers)
      (vector-map - input target)
      (let* ((output (forward (car layers) input))
             (slopes (vector-map (lambda (fault y) (* fault y (- 1.0 y)))
                                 (learn! (cdr layers) output target) output))
             (faults (tabulate (vector-length input) (lambda () 0.0))))
        (vector-for-each
         (lambda (weights slope)
           (do ((i 0 (+ i 1))) ((= i (vector-length input)))
             (vector-set! faults i (+ (vector-ref faults i) (* slope (vector-ref weights i))))
             (vector-set! weights i (- (vector-ref weights i) (* 0.5 slope (vector-ref input i))))))
         (car layers) slopes)
        faults)))

(define layers (let* ((a (make-layer 3 16)) (b (make-layer 16 16)) (c (make-layer 16 1))) (list a b c)))

(define (sample) (let* ((x (* 4.0 (noise))) (y (* 4.0 (noise)))) (vector x y 1.0)))
(define (inside? input) (< (dot input input) 3.0))

(do ((step 0 (+ step 1))) ((= step 100000))
  (let ((input (sample)))
    (learn! layers input (vector (if (inside? input) 1.0 0.0)))))

(define (guess input)
  (do ((rest layers (cdr rest)) (signal input (forward (car rest) signal)))
      ((null? rest) (> (vector-ref signal 0) 0.5))))

(do ((trial 0 (+ trial 1))
     (right 0 (let ((input (sample))) (if (eq? (guess input) (inside? input)) (+ right 1) right))))
    ((= trial 200) (write right) (newline)))
