;;; Every kind of store of a young object into an old one.
(import (scheme base) (scheme write))

(define-record-type holder (make-holder item) holder? (item item set-item!))

(define pair (cons 0 0))
(define small (make-vector 3 0))
(define large (make-vector 40000 0))
(define record (make-holder 0))
(define swap!
  (let ((cell 0))
    (lambda (new) (let ((old cell)) (set! cell new) old))))

(define (fresh n) (list n (* n 1e300) (number->string n)))

(do ((n 1 (+ n 1))) ((> n 20))
  (set-car! pair (fresh n))
  (set-cdr! pair (fresh (- n)))
  (vector-set! small 0 (fresh n))
  (vector-fill! small (fresh (+ n 1)) 1 3)
  (vector-set! large 39999 (fresh n))
  (vector-copy! large n (vector (fresh n)))
  (set-item! record (fresh n))
  (swap! (fresh n))
  (fresh 0))

(for-each (lambda (x) (write x) (newline))
          (list pair small (vector-ref large 39999) (vector-ref large 7) (item record) (swap! 0)))
