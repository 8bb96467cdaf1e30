;;; Counting in tables keyed by strings, symbols and lists.

(import (scheme base) (scheme hash-table) (scheme write))

(define (count-distinct same? keys steps)
  (let ((counts (make-hash-table same?)))
    (do ((i 0 (+ i 1)) (seed 1 (modulo (* seed 48271) 2147483647)))
        ((= i steps) (hash-table-size counts))
      (let ((key (vector-ref keys (modulo seed (vector-length keys)))))
        (hash-table-update!/default counts key (lambda (count) (+ count 1)) 0)))))

(define (keys-by make)
  (do ((keys (make-vector 30000)) (i 0 (+ i 1))) ((= i 30000) keys)
    (vector-set! keys i (make (modulo i 10007)))))

(define (word n) (string-append "word" (number->string (* n n) 36)))

(write (list (count-distinct string=? (keys-by word) 3000000)
             (count-distinct eq? (keys-by (lambda (n) (string->symbol (word n)))) 8000000)
             (count-distinct equal? (keys-by (lambda (n) (list (quotient n 100) (modulo n 100))))
                             2000000)))
(newline)
