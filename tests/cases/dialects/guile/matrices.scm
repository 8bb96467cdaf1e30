(use-modules (srfi srfi-1) (srfi srfi-11) (srfi srfi-43))

(define (table rows columns entry)
  (let ((a (make-array 0 rows columns)))
    (array-index-map! a entry)
    a))

(define (multiply a b)
  (let ((n (car (array-dimensions a))) (m (cadr (array-dimensions b))))
    (table n m (lambda (i j)
                 (reduce + 0 (list-tabulate (car (array-dimensions b))
                                            (lambda (k) (* (array-ref a i k) (array-ref b k j)))))))))

(define fib (list->array 2 '((1 1) (1 0))))

(define (power a n)
  (cond ((= n 1) a)
        (else (let-values (((half rest) (floor/ n 2)))
                (let* ((root (power a half)) (square (multiply root root)))
                  (if (zero? rest) square (multiply square a)))))))

(display (power fib 90))
(newline)
(display (array->list (table 2 3 (lambda (i j) (- i j)))))
(newline)

(define v (vector 5 3 9 1))
(sort! v <)
(vector-for-each (lambda (i x) (format #t "~a:~a " i x)) v)
(display (vector-fold (lambda (i sum x) (+ sum (* i x))) 0 v))
(display (vector-binary-search v 5 -))
(newline)
(display (list (apply map list '((1 2 3) (4 5 6))) (vector-map (lambda (i x) (* x x)) v) (list-index even? '(1 3 4))))
(newline)
