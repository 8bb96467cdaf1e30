;;; Endless loops with a steady live set. After each burst one prints a line, and waits for another.

(import (scheme base) (scheme lazy) (scheme process-context) (srfi 41))

;; What is kept here outlives the nursery, so only full collections can free it.
(define recent (make-vector 200000 #f))
(define burst 1000000)
(define steps 0)

(define (step! item)
  (set! steps (+ steps 1))
  (vector-set! recent (modulo steps (vector-length recent)) (make-vector 6 item))
  (when (zero? (modulo steps burst))
    (newline)
    (when (eof-object? (read-line)) (exit))))

;; Symbols, ports and large objects are each freed in a way of their own.
(define (objects)
  (do ((n 0 (+ n 1))) (#f)
    (step! (cond ((zero? (modulo n 20000)) (make-bytevector 200000))
                 ((zero? (modulo n 100)) (open-input-string (number->string n)))
                 ((zero? (modulo n 10)) (string->symbol (number->string n)))
                 (else (* n 1152921504606846975))))))

(define (streams)
  (stream-for-each step! (stream-filter odd? (stream-map (lambda (n) (* n 3)) (stream-from 0)))))

(define (promises)
  (force (let next ((n 0))
           (step! n)
           (delay-force (next (+ n 1))))))

;; Two coroutines that pass control back and forth, one of them from within a `dynamic-wind`.
(define (continuations)
  (define (play other)
    (step! steps)
    (play (call/cc other)))
  (play (lambda (first)
          (dynamic-wind (lambda () #f) (lambda () (play first)) (lambda () #f)))))

(case (string->symbol (cadr (command-line)))
  ((objects) (objects))
  ((streams) (streams))
  ((promises) (promises))
  ((continuations) (continuations)))
