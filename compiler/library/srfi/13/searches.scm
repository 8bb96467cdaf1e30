;;; Searching strings, for characters that meet a criterion and for other strings.

(define (criterion? x) (or (char? x) (procedure? x) (char-set? x)))

(define (meets? criterion c)
  (cond ((char? criterion) (eq? criterion c))
        ((procedure? criterion) (criterion c))
        (else (char-set-contains? criterion c))))

(define (check-criterion who x)
  (unless (criterion? x)
    (raise-wrong-type who "a character, a character set or a predicate" x)))

;; The first index at which meeting the criterion is as `wanted`, or #f.
(define (search-forward who s criterion wanted start end)
  (check-criterion who criterion)
  (let loop ((i start))
    (cond ((%fx<= end i) #f)
          ((if (meets? criterion (string-ref s i)) wanted (not wanted)) i)
          (else (loop (%fx+ i 1))))))

(define (search-backward who s criterion wanted start end)
  (check-criterion who criterion)
  (let loop ((i (%fx- end 1)))
    (cond ((%fx< i start) #f)
          ((if (meets? criterion (string-ref s i)) wanted (not wanted)) i)
          (else (loop (%fx- i 1))))))

(define-on-substring (string-index s criterion) () (s start end)
  (search-forward 'string-index s criterion #t start end))

(define-on-substring (string-skip s criterion) () (s start end)
  (search-forward 'string-skip s criterion #f start end))

(define-on-substring (string-index-right s criterion) () (s start end)
  (search-backward 'string-index-right s criterion #t start end))

(define-on-substring (string-skip-right s criterion) () (s start end)
  (search-backward 'string-skip-right s criterion #f start end))

(define-on-substring (string-count s criterion) () (s start end)
  (check-criterion 'string-count criterion)
  (string-fold (lambda (c total) (if (meets? criterion c) (%fx+ total 1) total)) 0 s start end))

;; `join` is `or` or `and`. The test of the last character is a tail call.
(define-syntax define-quantifier
  (syntax-rules ()
    ((_ name join)
     (define-on-substring (name criterion s) () (s start end)
       (check-criterion 'name criterion)
       (let loop ((i start))
         (cond ((= i end) (join))
               ((= (+ i 1) end) (meets? criterion (string-ref s i)))
               (else (join (meets? criterion (string-ref s i)) (loop (+ i 1))))))))))

(define-quantifier string-any or)
(define-quantifier string-every and)

;;; Substrings, by the method of Knuth, Morris and Pratt

(define-on-substrings (string-contains s pattern) (s start end) (pattern from to)
  (find-substring char=? s start end pattern from to))

(define-on-substrings (string-contains-ci s pattern) (s start end) (pattern from to)
  (find-substring char-ci=? s start end pattern from to))

(define (find-substring same? s start end pattern from to)
  (cond ((= from to) start)
        ((> (- to from) (- end start)) #f)
        (else (let* ((restarts (make-kmp-restart-vector pattern same? from to))
                     (state (string-kmp-partial-search pattern restarts s 0 same? from start end)))
                (and (negative? state) (- (- state) (- to from)))))))

(define-on-substring (make-kmp-restart-vector pattern) ((same? char=?)) (pattern start end)
  (let ((restarts (make-vector (- end start) -1)))
    ;; `border` is the length of the longest proper prefix that also ends the first `i` characters.
    (let loop ((i 1) (border 0))
      (when (< i (vector-length restarts))
        (let ((c (string-ref pattern (+ start i))))
          (vector-set! restarts i (if (same? c (string-ref pattern (+ start border)))
                                      (vector-ref restarts border)
                                      border))
          (loop (+ i 1) (kmp-step pattern restarts c border same? start)))))
    restarts))

(define (kmp-step pattern restarts c matched same? offset)
  (define (restart matched)
    (let ((earlier (vector-ref restarts matched)))
      (if (< earlier matched)
          earlier
          (raise-wrong-type 'kmp-step "a restart vector" restarts))))
  (do ((matched matched (restart matched)))
      ((or (eq? matched -1) (same? c (string-ref pattern (%fx+ offset matched))))
       (%fx+ matched 1))))

(define-on-substring (string-kmp-partial-search pattern restarts s matched)
  ((same? char=?) (offset 0)) (s start end)
  (let loop ((i start) (matched matched))
    (cond ((eq? matched (vector-length restarts)) (- i))
          ((%fx= i end) matched)
          (else (loop (%fx+ i 1)
                      (kmp-step pattern restarts (string-ref s i) matched same? offset))))))
