;; SRFIs 0, 2, 8, 9, 11, 16, 23, 26, 39, 61, 87, 98 and 111.
;; test: env GREETING=hello
(import (except (scheme base) cond-expand define-record-type let-values error make-parameter
                parameterize cond case)
        (lib examples) (srfi 0) (srfi 2) (srfi 8) (srfi 9) (srfi 11) (srfi 16) (srfi 23) (srfi 26)
        (srfi 39) (srfi 61) (srfi 87) (srfi 98) (srfi 111))

(define-record-type point (make-point x) point? (x point-x))

(define (counter) (let ((n 0)) (lambda () (set! n (+ n 1)) n)))
(define (twice f) (f 0) (f 0))

(examples "syntax"
  ((cond-expand ((and srfi-1 srfi-158 (not srfi-3) (library (srfi 69))) 'yes) (else 'no)) => yes)
  ((list (and-let* ()) (and-let* ((x 1) ((odd? x)) x (y (+ x 1)))) (and-let* ((x #f)) 1))
   => (#t 2 #f))
  ((receive (a . rest) (values 1 2 3) (list a rest)) => (1 (2 3)))
  ((point-x (make-point 1)) => 1)
  ((let-values (((a b) (values 1 2))) (+ a b)) => 3)
  (((case-lambda ((a) 1) ((a b) 2)) 0 0) => 2)
  ((error "broken" 1) raises "broken")
  ((list ((cut list 1 <> 3 <...>) 2 4 5) ((cut <> 1) -) ((cut list))) => ((1 2 3 4 5) -1 ()))
  ((let ((a (counter)) (b (counter))) (list (twice (cut + (a) <>)) (twice (cute + (b) <>))))
   => (2 1))
  ((let ((p (make-parameter 1 -))) (list (parameterize ((p 2)) (p 3) (p)) (p))) => (-3 -1))
  ((cond ((values 1 2) < => list) (else 'no)) => (1 2))
  ((case 5 ((1) 'one) (else => -)) => -5)
  ((get-environment-variable "GREETING") => "hello")
  ((let ((b (box 1))) (set-box! b 2) (list (unbox b) (box? b) (box? '(1)))) => (2 #t #f))
  ((unbox 1) raises "unbox: expected a box"))
