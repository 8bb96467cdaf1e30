#lang racket
;; Vectors as structs, and a few integrators.

(struct vec (x y) #:transparent)
(define-match-expander polar
  (syntax-rules () [(_ r a) (app (λ (v) (list (norm v) (atan (vec-y v) (vec-x v)))) (list r a))]))
(define (v+ . vs) (vec (apply + (map vec-x vs)) (apply + (map vec-y vs))))
(define (v* k v) (vec (* k (vec-x v)) (* k (vec-y v))))
(define (norm v) (sqrt (+ (sqr (vec-x v)) (sqr (vec-y v)))))
(define (gravity p) (v* (/ -1 (expt (norm p) 3)) p))

(define (euler p v dt) (values (v+ p (v* dt v)) (v+ v (v* dt (gravity p)))))
(define (leapfrog p v dt)
  (let* ([half (v+ v (v* (/ dt 2) (gravity p)))] [next (v+ p (v* dt half))])
    (values next (v+ half (v* (/ dt 2) (gravity next))))))

(define (simulate method #:steps [steps 200] #:until [until (* 2 pi)])
  (for/fold ([p (vec 1 0)] [v (vec 0 1)]) ([_ (in-range steps)])
    (method p v (/ until steps))))

(for* ([method (list euler leapfrog)] [steps '(50 500)])
  (define-values (p v) (simulate method #:steps steps))
  (match p
    [(polar r a)
     (printf "~a ~a r=~a angle=~a energy=~a\n" (~a (object-name method) #:width 9) (~a steps #:width 4 #:align 'right)
             (~r r #:precision 5) (~r (radians->degrees a) #:precision '(= 2) #:sign '+)
             (~r (- (/ (sqr (norm v)) 2) (/ (norm p))) #:notation 'exponential #:precision 3))]))
(simulate leapfrog #:until 1/2 #:steps 1)
(define (newton f x [eps 1e-12])
  (let ([next (- x (/ (f x) (/ (- (f (+ x 1e-6)) (f x)) 1e-6)))])
    (if (< (abs (- next x)) eps) next (newton f next eps))))
(newton (λ (e) (- e (* 0.3 (sin e)) 1)) 1)
(for/list ([t (in-range 0 1 1/4)]) (exact-round (* 100 (cos (* 2 pi t)))))
