;;; Indexes a generated text by word, then reports its commonest words, pairs and anagrams.

(use-modules (ice-9 format) (ice-9 rdelim) (srfi srfi-1))

(define seed 2024)
(define (next-below limit)
  (set! seed (modulo (+ (* seed 1103515245) 12345) 2147483648))
  (modulo (ash seed -8) limit))

(define syllables #("an" "be" "cor" "da" "el" "fin" "go" "hu" "is" "na" "le" "or" "ti" "si"))

(define (make-word)
  (string-concatenate
   (list-tabulate (1+ (next-below 3))
                  (lambda (_) (vector-ref syllables (next-below (vector-length syllables)))))))

(define (make-text lines)
  (with-output-to-string
    (lambda ()
      (do ((line 0 (1+ line))) ((= line lines))
        (display (string-capitalize (make-word)))
        (do ((left (+ 5 (next-below 9)) (1- left))) ((zero? left))
          (display (if (zero? (next-below 7)) ", " " "))
          (display (make-word)))
        (display ".\n")))))

(define (add! table key item)
  (hash-set! table key (cons item (hash-ref table key '()))))

(define places (make-hash-table))
(define pairs (make-hash-table))

(call-with-input-string (make-text 15000)
  (lambda (port)
    (let loop ((line (read-line port)) (number 1))
      (unless (eof-object? line)
        (let ((words (string-tokenize (string-downcase line) char-set:letter)))
          (for-each (lambda (word) (add! places word number)) words)
          (for-each (lambda (a b) (add! pairs (string-append a " " b) number)) words (cdr words)))
        (loop (read-line port) (1+ number))))))

(define (report title table)
  (let ((rows (sort (hash-map->list (lambda (key items) (list key (length items) (last items))) table)
                    (lambda (a b)
                      (or (> (second a) (second b))
                          (and (= (second a) (second b)) (string<? (first a) (first b))))))))
    (format #t "~a: ~:d~%~:{  ~12a~7:d  ~a~%~}" title (length rows) (take rows 5))))

(define anagrams (make-hash-table))
(for-each (lambda (word) (add! anagrams (list->string (sort (string->list word) char<?)) word))
          (sort (hash-map->list (lambda (word lines) word) places) string<?))

(report "words" places)
(report "pairs" pairs)
(report "anagrams" anagrams)
