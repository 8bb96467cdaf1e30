#lang racket/base
;; Builds an inverted index of generated documents, and ranks them for queries by tf-idf.

(require racket/format racket/list racket/match racket/string)

(define seed 2024)
(define (next-below limit)
  (set! seed (modulo (+ (* seed 1103515245) 12345) 2147483648))
  (modulo (quotient seed 65536) limit))

(define syllables #("ka" "lo" "mi" "ren" "tu" "sha" "vor" "el" "qui" "dan" "po" "zi"))
(define vocabulary
  (for/vector ([_ (in-range 3000)])
    (string-append* (for/list ([_ (in-range (+ 2 (next-below 3)))])
                      (vector-ref syllables (next-below 12))))))

(define (some-word) (vector-ref vocabulary (next-below (add1 (next-below 3000)))))
(define (sentence)
  (format "~a ~a." (string-titlecase (some-word))
          (string-join (build-list (+ 4 (next-below 9)) (λ (_) (some-word))))))

(struct document (title text))
(struct posting (document count))

(define documents
  (for/list ([number (in-range 700)])
    (document (~a "doc-" (~r number #:min-width 4 #:pad-string "0"))
              (string-join (for/list ([_ (in-range 14)]) (sentence))))))

(define (terms text)
  (for/list ([word (in-list (string-split text))])
    (string-downcase (string-trim word "." #:left? #f))))

(define index (make-hash))
(for ([source (in-list documents)])
  (define counts (make-hash))
  (for ([term (in-list (terms (document-text source)))])
    (hash-update! counts term add1 0))
  (for ([(term count) (in-hash counts)])
    (hash-update! index term (λ (others) (cons (posting source count) others)) '())))

(define (search query #:limit [limit 3])
  (define scores (make-hash))
  (for ([term (in-list (remove-duplicates (terms query)))])
    (define postings (hash-ref index term '()))
    (define rarity (log (/ (length documents) (+ 1.0 (length postings)))))
    (for ([entry (in-list postings)])
      (match-define (posting source count) entry)
      (hash-update! scores (document-title source) (λ (score) (+ score (* count rarity))) 0.0)))
  (define ranked (sort (sort (hash->list scores) string<? #:key car) > #:key cdr))
  (take ranked (min limit (length ranked))))

(printf "~a terms\n" (hash-count index))
(for ([number (in-range 120)])
  (define query (sentence))
  (define hits (search query))
  (when (zero? (remainder number 40))
    (displayln query)
    (for ([hit (in-list hits)])
      (printf "  ~a ~a\n" (car hit) (~r (cdr hit) #:precision '(= 3))))))
