;;; From a generator to its loop. Generators are known by their spelling.

;; The loop binds `outer` once, then goes round with `state`, a list of `(name first next)`. While
;; `more?` holds it binds `inner`, stops unless `enter?`, runs the body, and stops unless `again?`.
(define-record-type generator
  (make-generator outer state more? inner enter? again?)
  #f
  (outer generator-outer)
  (state generator-state)
  (more? generator-more?)
  (inner generator-inner)
  (enter? generator-enter?)
  (again? generator-again?))

(define (loop-code generator body)
  (with-syntax ((((name first next) ...) (generator-state generator)))
    #`(let* #,(generator-outer generator)
        (let loop ((name first) ...)
          (when #,(generator-more? generator)
            (let #,(generator-inner generator)
              (when #,(generator-enter? generator)
                #,body
                (when #,(generator-again? generator) (loop next ...)))))))))

;; Both at once, until either ends.
(define (together a b)
  (define (joined part) (append (part a) (part b)))
  (define (both part) #`(and #,(part a) #,(part b)))
  (make-generator (joined generator-outer) (joined generator-state) (both generator-more?)
                  (joined generator-inner) (both generator-enter?) (both generator-again?)))

(define (parse-generator form)
  (define (word-of x) (and (pair? x) (syntax->datum (car x))))
  (define (limited generator enter? again?)
    (together (parse-generator generator) (make-generator '() '() #t '() enter? again?)))
  (syntax-case (cons (word-of form) (cdr form)) ()
    ((word name (marker counter) . operands)
     (and (identifier? #'name) (eq? (syntax->datum #'marker) 'index))
     (together (parse-generator (cons* (car form) #'name #'operands))
               (counting #'counter 0 #f 1)))
    ((word operand ...)
     (case #'word
       ((:parallel) (let join ((rest (cdr form)))
                      (if (null? (cdr rest))
                          (parse-generator (car rest))
                          (together (parse-generator (car rest)) (join (cdr rest))))))
       ((:while) (limited (cadr form) (caddr form) #t))
       ((:until) (limited (cadr form) #t #`(not #,(caddr form))))
       ((:do) (syntax-case (cdr form) ()
                ((((name first) ...) more? (next ...))
                 (make-generator '() #'((name first next) ...) #'more? '() #t #t))
                (_ (syntax-violation #f "only the short form of `:do` is supported" form))))
       (else (binding-generator form #'word (cadr form) (cddr form)))))))

(define (binding-generator form word name operands)
  (case word
    ((:) (walking name #`(dispatched-items #,@operands)))
    ((:list) (walking name #`(append #,@operands)))
    ((:string) (walking name #`(string->list (string-append #,@operands))))
    ((:vector) (walking name #`(vector->list (vector-append #,@operands))))
    ((:char-range) (walking name #`(character-range #,@operands)))
    ((:real-range) (walking name #`(number-range #,@operands)))
    ((:integers) (counting name 0 #f 1))
    ((:range) (syntax-case operands ()
                ((end) (counting name 0 #'end 1))
                ((start end) (counting name #'start #'end 1))
                ((start end step) (counting name #'start #'end #'step))))
    ((:let) (make-generator '() '() #t #`((#,name #,@operands)) #t #f))
    ((:port) (with-syntax (((port source) (generate-temporaries '(1 2))))
               (make-generator #`((port #,(car operands))
                                  (source #,(if (null? (cdr operands)) #'read (cadr operands))))
                               #`((#,name (source port) (source port)))
                               #`(not (eof-object? #,name)) '() #t #t)))
    (else (syntax-violation #f "this generator is not supported" form))))

(define (walking name items)
  (with-syntax (((rest) (generate-temporaries '(1))))
    (make-generator '() #`((rest #,items (cdr rest))) #'(pair? rest) #`((#,name (car rest))) #t #t)))

;; `end` is #f for none.
(define (counting name start end step)
  (with-syntax (((limit stride) (generate-temporaries '(1 2))))
    (make-generator #`((limit #,end) (stride #,step))
                    #`((#,name #,start (+ #,name stride)))
                    (or (not end) #`(if (negative? stride) (> #,name limit) (< #,name limit)))
                    '() #t #t)))

;;; What runs in a loop

(define (dispatched-items . operands)
  (cond ((every list? operands) (apply append operands))
        ((every string? operands) (append-map string->list operands))
        ((every vector? operands) (append-map vector->list operands))
        ((every real? operands) (apply number-range operands))
        ((every char? operands) (apply character-range operands))
        (else (error "`:` has no generator for" operands))))

(define number-range
  (case-lambda
    ((end) (number-range 0 end 1))
    ((start end) (number-range start end 1))
    ((start end step)
     (iota (max 0 (exact (ceiling (/ (- end start) step))))
           (if (and (exact? end) (exact? step)) start (inexact start))
           step))))

(define (character-range first last)
  (map integer->char (number-range (char->integer first) (+ (char->integer last) 1))))
