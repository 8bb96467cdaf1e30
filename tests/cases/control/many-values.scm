;;; More arguments and values than there are registers, and than the argument buffer holds.
(import (scheme base) (scheme write))

(define (show x) (write x) (newline))
(define (count-up n) (do ((i n (- i 1)) (items '() (cons i items))) ((zero? i) items)))

(define (rotate n a b c d e f g h i j)
  (if (zero? n) (list a b c d e f g h i j) (spin (- n 1) b c d e f g h i j a)))
(define (spin n a b c d e f g h i j) (rotate n a b c d e f g h i (if (pair? j) j (+ j 0.5))))
(show (rotate 3 1 2 3 4 5 6 7 8 9 '(10)))
(show (apply spin 1 (count-up 10)))

(define (ends first second . rest) (list first second (length rest)))
(show (apply ends (count-up 5000)))
(show (call-with-values (lambda () (apply values (count-up 5000))) ends))
(show (call-with-values (lambda () (call/cc (lambda (k) (apply k (count-up 2000))))) +))
(show (let-values (((a b c d e f . rest) (apply values (count-up 8)))) (list f a rest)))
(show (map (lambda (n) (call-with-values (lambda () (apply values (count-up n))) vector)) '(0 1 2 3)))
