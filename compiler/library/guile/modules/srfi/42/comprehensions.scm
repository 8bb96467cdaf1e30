;;; The comprehensions. Each is `do-ec` with something to gather the results.

(define-syntax do-ec
  (lambda (form)
    (let nest ((rest (cdr form)))
      (syntax-case rest ()
        ((command) #'(begin command (%unspecified)))
        (((word operand ...) . later)
         (case (syntax->datum #'word)
           ((if) #`(when operand ... #,(nest #'later)))
           ((not and or) #`(when (word operand ...) #,(nest #'later)))
           ((begin) #`(begin operand ... #,(nest #'later)))
           ((nested) (nest #'(operand ... . later)))
           (else (loop-code (parse-generator (car rest)) (nest #'later)))))
        (_ (syntax-violation #f "expected qualifiers and an expression" form))))))

(define-syntax-rule (fold-ec seed qualifier ... value combine)
  (let ((result seed))
    (do-ec qualifier ... (set! result (combine value result)))
    result))

(define nothing (list 'nothing))

(define-syntax-rule (fold3-ec default qualifier ... value start combine)
  (let ((result (fold-ec nothing qualifier ... value
                         (lambda (x result) (if (eq? result nothing) (start x) (combine x result))))))
    (if (eq? result nothing) default result)))

(define-syntax-rule (first-ec default qualifier ... value)
  (call-with-escape-continuation
   (lambda (return)
     (do-ec qualifier ... (return value))
     default)))

(define-syntax-rule (list-ec . parts) (reverse (list-backwards . parts)))
(define-syntax-rule (list-backwards part ...) (fold-ec '() part ... cons))
(define-syntax-rule (append-ec . parts) (apply append (list-ec . parts)))
(define-syntax-rule (string-ec . parts) (list->string (list-ec . parts)))
(define-syntax-rule (string-append-ec . parts) (string-concatenate (list-ec . parts)))
(define-syntax-rule (vector-ec . parts) (list->vector (list-ec . parts)))
(define-syntax-rule (sum-ec part ...) (fold-ec 0 part ... +))
(define-syntax-rule (product-ec part ...) (fold-ec 1 part ... *))
(define-syntax-rule (min-ec . parts) (apply min (list-ec . parts)))
(define-syntax-rule (max-ec . parts) (apply max (list-ec . parts)))
(define-syntax-rule (last-ec default part ...) (fold-ec default part ... (lambda (x earlier) x)))
(define-syntax-rule (any?-ec qualifier ... test) (first-ec #f qualifier ... (if test) #t))
(define-syntax-rule (every?-ec qualifier ... test) (first-ec #t qualifier ... (not test) #f))

(define-syntax-rule (vector-of-length-ec size . parts)
  (let ((result (vector-ec . parts)))
    (if (= (vector-length result) size) result (error "the vector has the wrong length:" result))))
