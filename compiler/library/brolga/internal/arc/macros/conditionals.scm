;;; The conditionals other than `if`.

(define-arc-macro (mac:when test . body) `(if ,test (do ,@body)))
(define-arc-macro (mac:unless test . body) `(if (no ,test) (do ,@body)))

;; Joins each test to the rest by `join`. The last stands alone, in tail position.
(define (chained-form tests none join)
  (cond ((null? tests) none)
        ((null? (cdr tests)) (car tests))
        (else (join (car tests) (chained-form (cdr tests) none join)))))

(define-arc-macro (mac:and . tests)
  (chained-form tests #t (lambda (test rest) `(if ,test ,rest))))

;; The compiler knows the name `%or`, and keeps no value where only the truth is wanted.
(define-arc-macro (mac:or . tests)
  (chained-form tests #f (lambda (test rest) `((fn (%or) (if %or %or ,rest)) ,test))))

(define-arc-macro (mac:nor . tests) `(no (or ,@tests)))

(define-arc-macro (mac:in form . choices)
  (with-uniq (value)
    `(let ,value ,form (or ,@(map (lambda (choice) `(is ,value ,choice)) choices)))))

(define-arc-macro (mac:iflet pattern test consequent . clauses)
  (with-uniq (value)
    `(let ,value ,test (if ,value (let ,pattern ,value ,consequent) ,@clauses))))

(define-arc-macro (mac:whenlet pattern test . body) `(iflet ,pattern ,test (do ,@body)))

(define-arc-macro (mac:check form test . alternative)
  (with-uniq (value)
    `(let ,value ,form (if (,test ,value) ,value ,(arc:car alternative)))))

(define-arc-macro (mac:conswhen test form rest)
  (with-uniq (f value)
    `(with (,f ,test ,value ,form) (if (,f ,value) (cons ,value ,rest) ,rest))))

;;; `case` compares with `is`, and has no word for its default.

(define-arc-macro (mac:caselet name form . clauses)
  (define (arms clause)
    (if (cdr clause) `((is ,name ',(car clause)) ,(cadr clause)) (list (car clause))))
  `(let ,name ,form (if ,@(append-map arms (couples clauses)))))

(define-arc-macro (mac:case form . clauses) `(caselet ,(arc:uniq) ,form ,@clauses))

(define-arc-macro (mac:rand-choice . forms)
  `(case (rand ,(length forms)) ,@(append-map list (items (arc:range 0 (length forms))) forms)))

;;; These call the value of their test `it`.

(define-arc-macro (mac:aif test . clauses)
  `(let it ,test
     (if it ,@(if (true? (arc:cddr clauses)) `(,(car clauses) (aif ,@(cdr clauses))) clauses))))

(define-arc-macro (mac:awhen test . body) `(let it ,test (if it (do ,@body))))

(define-arc-macro (mac:aand . tests)
  (chained-form tests #t (lambda (test rest) `(let it ,test (if it ,rest)))))

;;; Matching strings

(define-arc-macro (mac:litmatch pattern s . start) `(%begins ,s ',pattern ,@start))
(define-arc-macro (mac:endmatch pattern s) `(%ends ,s ',pattern))

(define arc:%begins arc:begins)
