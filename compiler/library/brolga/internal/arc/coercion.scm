;;; `coerce`, and the procedures that are short for it.

(define-optional (arc:coerce x type) ((radix 10))
  (define (refuse) (arc:err "Can't coerce" x type))
  (define (parsed) (or (string->number x radix) (refuse)))
  (cond ((tagged? x) (arc:err "Can't coerce annotated object"))
        ((eqv? type (arc:type x)) x)
        ((char? x)
         (case type
           ((int) (char->integer x))
           ((string) (string x))
           ((sym) (named (string x)))
           (else (refuse))))
        ((number? x)
         (case type
           ((num) x)
           ((int) (exact (round x)))
           ((char) (integer->char (exact (round x))))
           ((string) (if (eqv? radix 10) (number-text x) (number->string x radix)))
           (else (refuse))))
        ((string? x)
         (case type
           ((sym) (named x))
           ((cons) (characters x))
           ((num) (parsed))
           ((int) (exact (round (parsed))))
           (else (refuse))))
        ((or (pair? x) (arc-symbol? x)) (if (eq? type 'string) (text x) (refuse)))
        (else x)))

(define (named name)
  (symbol-value (string->symbol name)))

(define (symbol-value symbol)
  (case symbol ((nil) #f) ((t) #t) (else symbol)))

(define (symbol-name x)
  (cond ((symbol? x) (symbol->string x))
        ((eq? x #t) "t")
        (else "nil")))

(define (characters s)
  (let loop ((index (string-length s)) (found #f))
    (if (= index 0) found (loop (- index 1) (cons (string-ref s (- index 1)) found)))))

(define (text x)
  (cond ((string? x) x)
        ((char? x) (string x))
        ((number? x) (number-text x))
        ((pair? x) (joined-text x))
        ((nil? x) (string))
        ((arc-symbol? x) (string-copy (symbol-name x)))
        ((tagged? x) (arc:err "Can't coerce annotated object"))
        (else (raise-contract 'string-append "string?" x))))

(define (joined-text xs)
  (let ((parts (items xs)))
    (if (every char? parts) (list->string parts) (apply string-append (map text parts)))))

(define arc:string
  (case-lambda
    ((x) (if (string? x) (string-copy x) (text x)))
    ((a b) (string-append (text a) (text b)))
    (parts (joined-text parts))))

(define (arc:sym x) (arc:coerce x 'sym))
(define-optional (arc:int x) ((radix 10)) (arc:coerce x 'int radix))

(define-optional (arc:inc x) ((step 1))
  (if (%is 'fixnum x) (arc:int (+ x step)) (arc:coerce (+ (arc:int x) step) (arc:type x))))

(define (arc:range start end)
  (and (not (greater? start end)) (cons start (arc:range (arc:inc start) end))))
