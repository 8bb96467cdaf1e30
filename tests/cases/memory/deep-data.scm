;; The collector, `equal?` and hashing need no stack for data that are long or deep.
;; test: no-stress
;; test: env BROLGA_MAX_STACK=1M
(import (scheme base) (scheme write) (only (srfi 69) hash))

(define (build wrap core)
  (do ((depth 0 (+ depth 1)) (x core (wrap x)))
      ((= depth 400000) x)))

(for-each (lambda (wrap)
            (let ((a (build wrap 'a)) (twin (build wrap 'a)) (other (build wrap 'b)))
              (write (list (equal? a twin) (equal? a other) (= (hash a) (hash twin))))
              (newline)))
          (list list vector (lambda (x) (cons 0 x)) (lambda (x) (cons x x))))

(define-record-type link (make-link next) link? (next link-next))

(define (depth x)
  (do ((x x (if (link? x) (link-next x) (x))) (count 0 (+ count 1)))
      ((symbol? x) count)))

(write (map depth (list (build make-link 'a) (build (lambda (x) (lambda () x)) 'a))))
(newline)
