(import (scheme base) (lib report))

(define-record-type point (make-point x) point? (x point-x))
(define (opaque x) (vector-ref (make-vector 1 x) 0))

(show (eqv? 1e200 (* (opaque 1e100) 1e100)) (eqv? 0.0 -0.0) (eqv? 2 2.0)
      (eqv? (expt 10 30) (expt (opaque 10) 30)) (eqv? (string #\a) (string #\a)) (eq? '() (list)))
(show (equal? '(1 #(2 "three" #u8(4)) . 5/6) (cons 1 (cons (vector 2 "three" (bytevector 4)) 5/6)))
      (equal? "a" "ab") (equal? #(1) #(1 2)) (equal? #(1) '(1)) (equal? "" #u8()) (equal? 2 2.0)
      (equal? (make-point 1) (make-point 1)) (equal? #t "t") (equal? (vector) (vector)))
(show (not #f) (not '()) (boolean? #f) (boolean? 0) (boolean=? #t #t #t) (boolean=? #f #f #t))
(show (symbol=? 'a 'a 'a) (symbol=? 'a 'b) (eq? 'abc (string->symbol "abc")) (procedure? car)
      (procedure? 'car) (call/cc procedure?))
(let* ((name (string #\a #\b)) (symbol (string->symbol name)))
  (string-set! name 0 #\x)
  (string-set! (symbol->string symbol) 0 #\y)
  (show symbol))

(show-errors (boolean=? #t #f 1) (symbol=? 'a "a") (symbol->string "a") (string->symbol 'a))
