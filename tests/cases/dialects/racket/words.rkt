#lang racket

(define text #<<END
The quick brown fox jumps over the lazy dog.
The dog barks; the fox runs, and the dog sleeps.
END
  )

(define (clean word)
  (list->string (filter char-alphabetic? (string->list (string-downcase word)))))

(define counts (make-hash))
(for ([line (in-lines (open-input-string text))] #:when (non-empty-string? line) [word (string-split line)])
  (hash-update! counts (clean word) add1 0))

(define ranked
  (sort (sort (hash->list counts) string<? #:key car) > #:key cdr))

(for ([(word count) (in-dict (take ranked 4))])
  (printf "~a ~a\n" (~a word #:min-width 6 #:align 'right) (make-string count #\#)))

(define by-length (group-by string-length (sort (hash-keys counts) string<?)))
(map (λ (group) (cons (string-length (first group)) group)) by-length)
(argmax string-length (sort (hash-keys counts) string<?))
(string-join (map string-titlecase (map car (take ranked 3))) ", " #:before-last " and " #:after-last ".")
(for/sum ([n (in-hash-values counts)]) n)
(string-replace (first (string-split text "\n")) "o" "0")
(let-values ([(long short) (partition (λ (w) (> (string-length w) 3)) (map car ranked))])
  (values (length long) short))
(hash-ref counts "cat" #f)
(index-of (map car ranked) "fox")
