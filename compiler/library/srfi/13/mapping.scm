;;; Going through a string's characters: folds, maps, filters and changes of case.

(define-on-substring (string-fold combine seed s) () (s start end)
  (do ((i start (%fx+ i 1)) (result seed (combine (string-ref s i) result)))
      ((%fx<= end i) result)))

(define-on-substring (string-fold-right combine seed s) () (s start end)
  (do ((i (%fx- end 1) (%fx- i 1)) (result seed (combine (string-ref s i) result)))
      ((%fx< i start) result)))

(define (no-text seed) "")

(define-optional (string-unfold stop? character-of next seed) ((base "") (final no-text))
  (string-append base (list->string (unfold stop? character-of next seed
                                            (lambda (seed) (string->list (final seed)))))))

(define-optional (string-unfold-right stop? character-of next seed) ((base "") (final no-text))
  (string-reverse (string-unfold stop? character-of next seed (string-reverse base)
                                 (lambda (seed) (string-reverse (final seed))))))

(define-on-substring (string-for-each-index visit s) () (s start end)
  (for-each-index (- end start) (lambda (i) (visit (+ start i)))))

;; After the first string come either a start and an end, or more strings as in R7RS.
(define-syntax define-with-range-or-strings
  (syntax-rules ()
    ((_ name standard)
     (define name
       (case-lambda
         ((f s) (standard f s))
         ((f s . rest)
          (if (string? (car rest))
              (apply standard f s rest)
              (let-string-start+end (start end) 'name s rest
                (standard f (substring s start end))))))))))

(define-with-range-or-strings string-map r7rs-string-map)
(define-with-range-or-strings string-for-each r7rs-string-for-each)

(define-on-substring (string-map! f s) () (s start end)
  (string-for-each-index (lambda (i) (string-set! s i (f (string-ref s i)))) s start end))

(define-on-substring (string-reverse s) () (s start end)
  (string-tabulate (lambda (i) (string-ref s (- end i 1))) (- end start)))

(define-on-substring (string-reverse! s) () (s start end)
  (string-copy! s start (string-reverse s start end)))

;;; Filtering. Drafts of the SRFI had the string first, and programs still use both orders.

(define (sift who criterion s wanted range)
  (if (and (string? criterion) (not (string? s)))
      (sift who s criterion wanted range)
      (let-string-start+end (start end) who s range
        (check-criterion who criterion)
        (reverse-list->string
         (string-fold (lambda (c kept)
                        (if (if (meets? criterion c) wanted (not wanted)) (cons c kept) kept))
                      '() s start end)))))

(define (string-filter criterion s . range) (sift 'string-filter criterion s #t range))
(define (string-delete criterion s . range) (sift 'string-delete criterion s #f range))

;;; Case

(define-on-substring (string-upcase s) () (s start end)
  (r7rs-string-upcase (substring/shared s start end)))

(define-on-substring (string-downcase s) () (s start end)
  (r7rs-string-downcase (substring/shared s start end)))

(define-on-substring (string-upcase! s) () (s start end) (string-map! char-upcase s start end))
(define-on-substring (string-downcase! s) () (s start end) (string-map! char-downcase s start end))

(define-on-substring (string-titlecase s) () (s start end)
  (let ((copy (substring s start end)))
    (string-titlecase! copy)
    copy))

(define-on-substring (string-titlecase! s) () (s start end)
  (let loop ((i start) (in-word? #f))
    (when (< i end)
      (let ((c (string-ref s i)))
        (string-set! s i (if in-word? (char-downcase c) (char-upcase c)))
        (loop (+ i 1) (or (char-lower-case? c) (char-upper-case? c)))))))
