#lang racket
;; Gaussian elimination on exact numbers.

(struct matrix (rows)
  #:transparent
  #:guard (λ (rows name)
            (unless (apply = (map length rows))
              (raise-argument-error name "rectangular list of lists" rows))
            rows)
  #:methods gen:custom-write
  [(define (write-proc m port mode)
     (define width (apply max (map (compose string-length ~a) (flatten (matrix-rows m)))))
     (for ([row (matrix-rows m)])
       (fprintf port "[~a]\n" (string-join (map (curry ~a #:width width #:align 'right) row)))))])

(define (transpose m) (matrix (apply map list (matrix-rows m))))
(define (m* a b)
  (matrix (for/list ([r (matrix-rows a)])
            (for/list ([c (matrix-rows (transpose b))]) (for/sum ([x r] [y c]) (* x y))))))
(define (eye n) (matrix (build-list n (λ (i) (build-list n (λ (j) (if (= i j) 1 0)))))))

(define (inverse m)
  (define n (length (matrix-rows m)))
  (define rows (list->vector (map append (matrix-rows m) (matrix-rows (eye n)))))
  (for ([i n])
    (define p (or (for/first ([r (in-vector rows i)] [k (in-naturals i)] #:unless (zero? (list-ref r i))) k)
                  (error 'inverse "singular matrix at column ~a" i)))
    (vector-set*! rows i (vector-ref rows p) p (vector-ref rows i))
    (define pivot (map (curryr / (list-ref (vector-ref rows i) i)) (vector-ref rows i)))
    (for ([r rows] [k n])
      (vector-set! rows k (if (= k i) pivot (map (λ (x y) (- x (* y (list-ref r i)))) r pivot)))))
  (matrix (for/list ([r rows]) (drop r n))))

(define hilbert (matrix (for/list ([i 4]) (for/list ([j 4]) (/ (+ i j 1))))))
(display hilbert)
(display (inverse hilbert))
(equal? (m* hilbert (inverse hilbert)) (eye 4))
(for ([rows '(((1 2) (2 4)) ((1 2) (3)))])
  (with-handlers ([exn:fail? (compose displayln exn-message)])
    (inverse (matrix rows))))
