;;; Suggests corrections by edit distance, and lays them out as justified lines: strings.

(import (scheme base))

(define (edit-distance a b)
  (let ((row (make-vector (+ (string-length b) 1) 0)))
    (do ((j 0 (+ j 1))) ((> j (string-length b))) (vector-set! row j j))
    (do ((i 0 (+ i 1)))
        ((= i (string-length a)) (vector-ref row (string-length b)))
      (vector-set! row 0 (+ i 1))
      (let across ((j 0) (diagonal i))
        (when (< j (string-length b))
          (let ((above (vector-ref row (+ j 1)))
                (change (if (char=? (string-ref a i) (string-ref b j)) 0 1)))
            (vector-set! row (+ j 1) (min (+ above 1) (+ (vector-ref row j) 1) (+ diagonal change)))
            (across (+ j 1) above)))))))

(define (nearest word dictionary)
  (let loop ((rest dictionary) (best "") (least (string-length word)))
    (if (null? rest)
        best
        (let ((distance (edit-distance word (car rest))))
          (if (or (< distance least) (and (= distance least) (string<? (car rest) best)))
              (loop (cdr rest) (car rest) distance)
              (loop (cdr rest) best least))))))

(define (combine prefixes suffixes)
  (apply append (map (lambda (prefix) (map (lambda (suffix) (string-append prefix suffix)) suffixes))
                     prefixes)))

(define dictionary
  (combine '("" "re" "de" "in" "con" "trans" "sub" "pre")
           (combine '("form" "port" "struct" "vert" "ject" "scribe" "duct" "tract" "sist" "press")
                    '("" "s" "ed" "ing" "ion" "able" "ive" "or"))))

(define (misspell word)
  (let ((copy (string-copy word))
        (middle (quotient (string-length word) 2)))
    (string-set! copy 0 (string-ref word 1))
    (string-set! copy 1 (string-ref word 0))
    (string-append (substring copy 0 middle) "e" (substring copy middle (string-length copy)))))

(define (justify words spare)
  (if (null? (cdr words))
      (car words)
      (let ((gap (quotient spare (- (length words) 1))))
        (string-append (car words) (make-string gap #\space) (justify (cdr words) (- spare gap))))))

(define (lay-out words width)
  (let fill ((words words) (line '()) (used 0))
    (cond ((and (pair? words) (<= (+ used (length line) (string-length (car words))) width))
           (fill (cdr words) (cons (car words) line) (+ used (string-length (car words)))))
          ((null? line) '())
          (else (cons (justify (reverse line) (- width used)) (fill words '() 0))))))

(define lines (lay-out (map (lambda (word) (nearest (misspell word) dictionary)) dictionary) 72))

(for-each (lambda (line) (write-string line) (newline))
          (list-tail lines (- (length lines) 5)))
