;;; Printing data over several lines, broken and indented as Guile has them.

(define-library (ice-9 pretty-print)
  (import (brolga core) (guile))
  (export pretty-print)
  (begin
    (define* (pretty-print x #:optional (destination (current-output-port))
                           #:key (port destination) (width 79) (max-expr-width 50) display?
                           (per-line-prefix ""))
      (define (flat x) (one-line x (if display? display write)))
      (define (fits? text column closers)
        (< (string-length text) (min max-expr-width (- (+ width 1) column closers))))
      (for-each (lambda (line) (display (string-append per-line-prefix line "\n") port))
                (string-split (laid-out x flat fits?) #\newline)))

    (define (abbreviation x)
      (and (pair? x) (pair? (cdr x)) (null? (cddr x))
           (assq-ref '((quote . "'") (quasiquote . "`") (unquote . ",") (unquote-splicing . ",@"))
                     (car x))))

    (define (one-line x printer)
      (let text ((x x))
        (cond ((abbreviation x) => (lambda (mark) (string-append mark (text (cadr x)))))
              ((not (pair? x)) (object->string x printer))
              (else (let loop ((rest (cdr x)) (parts (list (text (car x)) "(")))
                      (cond ((pair? rest) (loop (cdr rest) (cons* (text (car rest)) " " parts)))
                            ((null? rest) (string-concatenate-reverse parts ")"))
                            (else (loop '() (cons* (text rest) " . " parts)))))))))

    ;; The kinds of the operands that stay beside the form's first word, then the kind of the others,
    ;; and whether those are indented as a body. An operand is `code`, a plain `list` or a `word`.
    (define (style form)
      (case (car form)
        ((lambda lambda* let* letrec define define* define-public define-syntax let-syntax
                 letrec-syntax with-syntax syntax-rules)
         (values '(list) 'code #t))
        ((let) (values (if (and (pair? (cdr form)) (symbol? (cadr form))) '(word list) '(list)) 'code #t))
        ((if set!) (values '(code) 'code #t))
        ((case) (values '(code) 'list #t))
        ((do) (values '(list list) 'code #t))
        ((syntax-case) (values '(word list) 'code #t))
        ((cond) (values '() 'list #f))
        ((begin) (values '() 'code #t))
        (else (values '() 'code (> (string-length (symbol->string (car form))) 5)))))

    ;; `closers` counts the parentheses that will follow on the same line.
    (define (laid-out whole flat fits?)
      (define port (open-output-string))
      (define (put text) (display text port))
      (define (go-to column)
        (when (> (port-column port) column) (newline port))
        (put (make-string (- column (port-column port)) #\space)))

      (define (item x kind closers)
        (let ((text (flat x)))
          (cond ((or (eq? kind 'word) (not (or (pair? x) (vector? x)))
                     (fits? text (port-column port) closers))
                 (put text))
                ((vector? x) (put "#") (plain-list (vector->list x) closers))
                ((eq? kind 'list) (plain-list x closers))
                ((abbreviation x) => (lambda (mark) (put mark) (item (cadr x) 'code closers)))
                ((symbol? (car x)) (form x closers))
                (else (plain-list x closers)))))

      (define (first-item items kind closers)
        (item (car items) kind (if (null? (cdr items)) (+ closers 1) 0)))

      (define (column-of items column kind closers)
        (cond ((null? items) (put ")"))
              ((pair? items) (go-to column)
                             (first-item items kind closers)
                             (column-of (cdr items) column kind closers))
              (else (go-to column) (put ".") (column-of (list items) column kind closers))))

      (define (plain-list items closers)
        (put "(")
        (column-of items (port-column port) 'code closers))

      (define (form x closers)
        (let-values (((start) (port-column port)) ((heading kind body?) (style x)))
          (put (string-append "(" (flat (car x))))
          (let loop ((rest (cdr x)) (heading heading) (beside (+ (port-column port) 1)))
            (cond ((and (pair? heading) (pair? rest))
                   (go-to beside)
                   (first-item rest (car heading) closers)
                   (loop (cdr rest) (cdr heading)
                         (if (eq? (car heading) 'word) (+ (port-column port) 1) beside)))
                  (else (column-of rest (if body? (+ start 2) beside) kind closers))))))

      (item whole 'code 0)
      (get-output-string port))))
