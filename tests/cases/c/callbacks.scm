;;; The C library calling Scheme, in an executable.
;; test: env BROLGA_MAX_STACK=8M

(import (scheme base) (scheme write) (brolga c))

(define (show . all) (for-each (lambda (x) (write x) (display " ")) all) (newline))

(define qsort (c-function "qsort" (bytevector size_t size_t pointer) void))

(define (sorted bytes difference)
  (let ((bytes (bytevector-copy bytes))
        (compare (c-callback (pointer pointer) int
                   (lambda (a b) (difference (pointer-ref a 'uint8 0) (pointer-ref b 'uint8 0))))))
    (qsort bytes (bytevector-length bytes) 1 compare)
    (free-callback! compare)
    bytes))

(define digits (bytevector 3 1 4 1 5 9 2 6))
(show (sorted digits -) (sorted digits (lambda (a b) (- b a))))

;; A sort inside each comparison of a sort.
(show (sorted digits (lambda (a b) (if (= a (bytevector-u8-ref (sorted (bytevector a b) -) 0)) -1 1))))

;; Each closure is a function of its own, past the end of a page of them.
(define adders
  (do ((n 0 (+ n 1)) (all '() (cons (c-callback (int) int (lambda (x) (+ x n))) all)))
      ((= n 2100) all)))
(show (apply + (map (lambda (adder) ((c-function adder (int) int) 1)) adders)))

;; An error comes out when C has returned, having left its winds.
(define trail '())
(define (note word) (lambda () (set! trail (cons word trail))))
(show (guard (e (#t (list e trail)))
        (sorted (bytevector 1 2)
                (lambda (a b) (dynamic-wind (note 'in) (lambda () (raise 'first)) (note 'out))))))

;; A refused continuation is an error like any other, which the callback may catch.
(show (call/cc
       (lambda (k)
         (sorted (bytevector 1 2)
                 (lambda (a b) (guard (e (#t (show (error-object-message e)) 1)) (k 'escaped)))))))

;; A recursive procedure that takes a bare double, and waits in C.
(define fabs (c-function "fabs" (double) double))
(define (spread n x)
  (if (= n 0) x (+ (fabs x) (spread (- n 1) (* x -2.0)) (spread (- n 1) (* x 0.5)))))
(show (spread 1 1.0) (spread 2 2.0))

;; A thread of C's, which Scheme waits for.
(define thread (make-bytevector 8))
(define result (make-bytevector 8))
((c-function "pthread_create" (bytevector pointer pointer string) int)
 thread #f (c-callback (pointer) string (lambda (_) (make-string 3 #\z))) #f)
((c-function "pthread_join" (uint64 bytevector) int) (pointer-ref thread 'uint64 0) result)
(show (pointer-ref result 'string 0))

(show (guard (e (#t (error-object-message e))) (c-callback () void 'nothing))
      (guard (e (#t (error-object-message e))) (free-callback! (c-allocate 1))))

;; What no handler can take ends the program, once C has returned.
(sorted (bytevector 1 2) (lambda (a b) (let recur () (+ 1 (recur)))))
