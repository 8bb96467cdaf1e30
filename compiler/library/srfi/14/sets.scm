;;; How a set is held, the algebra of sets, and the standard ones.
;;;
;;; A set's edges are the rising codes at which membership changes, starting from outside. A
;;; standard set is a predicate, and finds its edges only if they are needed.

(define-record-type <char-set>
  (make-char-set %edges test)
  char-set?
  (%edges known-edges set-known-edges!)
  (test char-set-test))

(define (edges->char-set edges) (make-char-set (list->vector edges) #f))

(define (check-char-set who x)
  (if (char-set? x) x (raise-wrong-type who "a character set" x)))

(define (edges-of who set)
  (unless (known-edges (check-char-set who set))
    (set-known-edges! set (list->vector (find-edges (char-set-test set)))))
  (known-edges set))

;; Only the planes that have characters with properties are searched.
(define (find-edges member?)
  (let scan ((code 0) (inside? #f))
    (cond ((= code #xE1000) '())
          ((= code #xD800) (scan #xE000 inside?))
          ((= code #x40000) (scan #xE0000 inside?))
          ((eq? (member? (integer->char code)) inside?) (scan (+ code 1) inside?))
          (else (cons code (scan (+ code 1) (not inside?)))))))

;; How many of the edges are at or below the code.
(define (edges-passed edges code)
  (let search ((low 0) (high (vector-length edges)))
    (if (%fx< low high)
        (let ((middle (%fxshift-right (%fx+ low high) 1)))
          (if (%fx<= (vector-ref edges middle) code)
              (search (%fx+ middle 1) high)
              (search low middle)))
        low)))

(define (char-set-contains? set c)
  (let ((test (char-set-test (check-char-set 'char-set-contains? set))))
    (if test
        (test (%check 'char c))
        (odd? (edges-passed (known-edges set) (%char->integer c))))))

;;; Algebra

;; The set of the characters for which `(keep? in-a? in-b?)`. That must be false of two #f.
(define (combine who keep? a b)
  (edges->char-set
   (let merge ((as (vector->list (edges-of who a))) (in-a? #f)
               (bs (vector->list (edges-of who b))) (in-b? #f))
     (if (and (null? as) (null? bs))
         '()
         (let* ((a-next? (and (pair? as) (or (null? bs) (<= (car as) (car bs)))))
                (b-next? (and (pair? bs) (or (null? as) (<= (car bs) (car as)))))
                (then-in-a? (not (eq? in-a? a-next?)))
                (then-in-b? (not (eq? in-b? b-next?)))
                (later (merge (if a-next? (cdr as) as) then-in-a?
                              (if b-next? (cdr bs) bs) then-in-b?)))
           (if (eq? (keep? in-a? in-b?) (keep? then-in-a? then-in-b?))
               later
               (cons (car (if a-next? as bs)) later)))))))

(define (combine-all who keep? set others)
  (fold (lambda (other result) (combine who keep? result other)) (check-char-set who set) others))

(define (char-set-union . sets)
  (combine-all 'char-set-union (lambda (a b) (or a b)) char-set:empty sets))

(define (char-set-intersection . sets)
  (combine-all 'char-set-intersection (lambda (a b) (and a b)) char-set:full sets))

(define (char-set-xor . sets)
  (combine-all 'char-set-xor (lambda (a b) (not (eq? a b))) char-set:empty sets))

(define (char-set-difference set . others)
  (combine-all 'char-set-difference (lambda (a b) (and a (not b))) set others))

(define (char-set-complement set)
  (char-set-difference char-set:full (check-char-set 'char-set-complement set)))

(define (char-set-diff+intersection set . others)
  (let ((union (apply char-set-union others)))
    (values (char-set-difference set union) (char-set-intersection set union))))

(define (char-set-diff+intersection! set other . others)
  (apply char-set-diff+intersection set other others))

(define (char-set-adjoin set . characters) (list->char-set characters set))
(define (char-set-delete set . characters) (char-set-difference set (list->char-set characters)))

;;; Comparison

(define (char-set= . sets)
  (or (null? sets)
      (chained? (lambda (a b) (equal? (edges-of 'char-set= a) (edges-of 'char-set= b)))
                (car sets) (cdr sets))))

(define (char-set<= . sets)
  (or (null? sets)
      (chained? (lambda (a b) (char-set= (char-set-difference a b) char-set:empty))
                (car sets) (cdr sets))))

(define-optional (char-set-hash set) ((bound 0))
  (bounded (equal-hash (edges-of 'char-set-hash set)) bound))

;;; The standard sets

(define-syntax characters-where
  (syntax-rules ()
    ((_ (c) test) (make-char-set #f (lambda (c) test)))))

(define (letter-or-digit? c) (or (char-alphabetic? c) (char-numeric? c)))
(define (punctuation? c) (%runtime-leaf "char_is_punctuation" c))
(define (symbolic? c) (%runtime-leaf "char_is_symbol" c))
(define (graphic? c) (or (letter-or-digit? c) (punctuation? c) (symbolic? c)))

(define char-set:empty (make-char-set '#() #f))
(define char-set:full (make-char-set '#(0 #xD800 #xE000 #x110000) #f))
(define char-set:ascii (make-char-set '#(0 128) #f))
(define char-set:iso-control (make-char-set '#(0 32 127 160) #f))
(define char-set:hex-digit (make-char-set '#(48 58 65 71 97 103) #f))
(define char-set:lower-case (characters-where (c) (char-lower-case? c)))
(define char-set:upper-case (characters-where (c) (char-upper-case? c)))
(define char-set:title-case (characters-where (c) (%runtime-leaf "char_is_title_case" c)))
(define char-set:letter (characters-where (c) (char-alphabetic? c)))
(define char-set:digit (characters-where (c) (char-numeric? c)))
(define char-set:letter+digit (characters-where (c) (letter-or-digit? c)))
(define char-set:whitespace (characters-where (c) (char-whitespace? c)))
(define char-set:blank (characters-where (c) (%runtime-leaf "char_is_blank" c)))
(define char-set:punctuation (characters-where (c) (punctuation? c)))
(define char-set:symbol (characters-where (c) (symbolic? c)))
(define char-set:graphic (characters-where (c) (graphic? c)))
(define char-set:printing (characters-where (c) (or (graphic? c) (char-whitespace? c))))
