;;; The syntax inside symbols: `a:b`, `~a`, `a.b`, `a!b` and `a&b`, from loosest to tightest.

(define (has-any? name marks) (arc:some (lambda (c) (and (memv c marks) #t)) name))

(define (arc:ssyntax x)
  (and (symbol? x) (has-any? (symbol->string x) '(#\: #\~ #\. #\! #\&))))

(define (arc:ssexpand x)
  (let ((name (and (symbol? x) (symbol->string x))))
    (cond ((not name) x)
          ((has-any? name '(#\: #\~)) (combination 'compose (arc:map1 negated (arc:tokens name #\:))))
          ((has-any? name '(#\. #\!)) (accesses name x))
          ((has-any? name '(#\&)) (combination 'andf (arc:map1 word (arc:tokens name #\&))))
          (else (arc:err "Unknown ssyntax" x)))))

(define (word name) (or (string->number name) (named name)))

(define (combination keyword parts)
  (if (arc:single parts) (car parts) (cons keyword (items parts))))

(define (negated name)
  (cond ((string=? name "~") 'no)
        ((eqv? (string-ref name 0) #\~) (list 'complement (word (arc:cut name 1))))
        ((has-any? name '(#\~)) (arc:err "Bad ssyntax" (named name)))
        (else (word name))))

;; With nothing before the first mark, the result is a procedure that looks its key up.
(define (accesses name whole)
  (define (mark? c) (or (eqv? c #\.) (eqv? c #\!)))
  (let ((parts (arc:slices name mark?)))
    (let loop ((form (if (arc:empty (car parts)) 'get (word (car parts))))
               (marks (characters (arc:keep mark? name)))
               (keys (cdr parts)))
      (cond ((not keys) form)
            ((arc:empty (car keys)) (arc:err "Bad ssyntax" whole))
            (else (let ((key (word (car keys))))
                    (loop (list form (if (eqv? (car marks) #\!) `',key key))
                          (cdr marks)
                          (cdr keys))))))))

;; One step for a symbol, or for a form whose head is a symbol or a combination; else #f. The parts
;; of a combination at the head become heads themselves, so they may be macros.
(define (symbol-syntax-step form)
  (let ((head (and (pair? form) (car form))))
    (cond ((arc:ssyntax form) `((fn () ,(arc:ssexpand form))))
          ((arc:ssyntax head) (cons (arc:ssexpand head) (cdr form)))
          ((form? head 'compose)
           (let nest ((parts (cdr head)))
             (cond ((null? parts) `(idfn ,@(cdr form)))
                   ((null? (cdr parts)) (cons (car parts) (cdr form)))
                   (else (list (car parts) (nest (cdr parts)))))))
          ((form? head 'complement) `(if (,(arc:cadr head) ,@(cdr form)) #f #t))
          ((form? head 'andf)
           (let ((names (map (lambda (operand) (arc:uniq)) (cdr form))))
             `((fn ,names (and ,@(map (lambda (test) (cons test names)) (cdr head)))) ,@(cdr form))))
          (else #f))))

(define-arc-macro (mac:%symbol-syntax form) (symbol-syntax-step form))

(define-arc-macro (mac:compose . parts)
  (let ((parts (if (null? parts) '(idfn) (reverse parts))))
    (with-uniq (arguments)
      `(fn ,arguments
         ,(let nest ((inner `(%apply ,(car parts) ,arguments)) (outer (cdr parts)))
            (if (null? outer) inner (nest (list (car outer) inner) (cdr outer))))))))

(define-arc-macro (mac:complement f)
  (with-uniq (arguments)
    `(fn ,arguments (if (%apply ,f ,arguments) #f #t))))

(define arc:%apply arc:apply)
