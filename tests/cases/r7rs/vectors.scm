(import (scheme base) (lib report))

(define-syntax after
  (syntax-rules ()
    ((_ (name initial) change) (let ((name initial)) change name))))

(show (vector) (vector 1 2 3 4 5 6 7 8) (vector 1 2 3 4 5 6 7 8 9) (make-vector 2 'a))
(show (vector->list #(a b c)) (vector->list #(a b c) 1) (vector->list #(a b c) 1 2) (list->vector '(1 2)))
(show (vector-copy #(a b c) 3) (vector-copy #(a b c) 0 2) (vector-append) (vector-append #(a) #() #(b c)))
(show (after (v (vector 1 2 3 4 5)) (vector-copy! v 1 v 0 3))
      (after (v (vector 1 2 3 4 5)) (vector-copy! v 0 v 2))
      (after (v (vector 1 2 3 4 5)) (vector-fill! v 'x 1 3)))
(show (vector-map - #(1 2)) (vector-map + #(1 2 3) #(10 20)) (vector-map list #(1 2) #(3 4) #(5))
      (vector-map - #()))
(show (after (seen (list 'seen))
        (vector-for-each (lambda (a b) (set! seen (cons (+ a b) seen))) #(1 2) #(10 20 30))))

(show (bytevector) (bytevector 0 255) (make-bytevector 2 7) (bytevector-copy #u8(1 2 3) 1)
      (bytevector-append #u8(1) #u8() #u8(2 3)))
(show (after (b (bytevector 1 2 3 4 5)) (bytevector-copy! b 1 b 0 3))
      (after (b (bytevector 1 2)) (bytevector-u8-set! b 1 (bytevector-length b))))

(show-errors
 (vector-ref #(1) 1) (vector-set! (vector) -1 0) (make-vector 1.0) (vector-copy #(1) 2)
 (vector->list #(1 2) 2 1) (vector-copy! (vector 1) 1 #(1)) (vector-fill! (vector 1) 0 0 2)
 (vector-append #(1) '(2)) (list->vector '(1 . 2)) (vector-map car '(1)) (vector-for-each + #(1) #(2) 3)
 (bytevector 256) (make-bytevector 1 -1) (bytevector-u8-set! (bytevector 1) 0 256)
 (bytevector-append #u8() #()) (bytevector-copy! (bytevector) 0 #u8(1)))

(define-syntax refused?
  (syntax-rules ()
    ((_ expression) (guard (error ((error-object? error) #t)) expression #f))))

(show (refused? (make-vector (expt 2 59))) (refused? (make-bytevector (expt 2 50)))
      (refused? (make-string (expt 2 50))) (refused? (make-list (expt 2 50))))
