;;; Counts the words of a generated text in a growing hash table keyed by strings.

(import (scheme base) (scheme char) (scheme write))

(define-record-type table
  (make-table buckets size)
  table?
  (buckets buckets set-buckets!)
  (size size set-size!))

(define (bucket-of word slots)
  (do ((i 0 (+ i 1))
       (hash 5381 (remainder (+ (* hash 33) (char->integer (string-ref word i))) 16777216)))
      ((= i (string-length word)) (remainder hash (vector-length slots)))))

(define (add-entry! slots entry)
  (let ((at (bucket-of (car entry) slots)))
    (vector-set! slots at (cons entry (vector-ref slots at)))))

(define (for-each-entry f t)
  (vector-for-each (lambda (bucket) (for-each f bucket)) (buckets t)))

(define (grow! t)
  (let ((larger (make-vector (+ 1 (* 2 (vector-length (buckets t)))) '())))
    (for-each-entry (lambda (entry) (add-entry! larger entry)) t)
    (set-buckets! t larger)))

(define (update! t word f default)
  (cond ((assoc word (vector-ref (buckets t) (bucket-of word (buckets t))))
         => (lambda (entry) (set-cdr! entry (f (cdr entry)))))
        (else
         (add-entry! (buckets t) (cons word (f default)))
         (set-size! t (+ (size t) 1))
         (when (> (size t) (vector-length (buckets t))) (grow! t)))))

(define (for-each-word f text)
  (let scan ((start 0) (end 0))
    (cond ((= end (string-length text)))
          ((char-alphabetic? (string-ref text end)) (scan start (+ end 1)))
          (else (when (< start end) (f (substring text start end)))
                (scan (+ end 1) (+ end 1))))))

(define syllables '#("ka" "ri" "mon" "te" "wal" "bu" "ng" "do" "lee" "ya" "spro" "ith" " " " " ", " ". "))

(define (generate count)
  (let ((port (open-output-string)))
    (do ((n 0 (+ n 1))
         (seed 7 (modulo (* seed 48271) 2147483647)))
        ((= n count) (write-char #\. port) (get-output-string port))
      (write-string (vector-ref syllables (modulo seed (vector-length syllables))) port))))

(define text (generate 250000))

(define (summarise)
  (let ((counts (make-table (make-vector 7 '()) 0))
        (commonest '("" . 0)))
    (for-each-word (lambda (word) (update! counts word (lambda (n) (+ n 1)) 0)) text)
    (for-each-entry (lambda (entry) (when (> (cdr entry) (cdr commonest)) (set! commonest entry))) counts)
    (list (size counts) commonest)))

(do ((pass 0 (+ pass 1))
     (summary #f (summarise)))
    ((= pass 8) (write summary) (newline)))
