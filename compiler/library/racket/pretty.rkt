#lang racket/base
;; Printing over several lines. A container that does not fit has each of its parts on a line.

(provide pretty-print pretty-write pretty-display pretty-format pretty-print-columns)

(define pretty-print-columns (make-parameter 79))

(define (pretty-print x [port (current-output-port)] [depth 0] #:newline? [ends-line? #t])
  (put-pretty x port (print-mode depth) ends-line?))

(define (pretty-write x [port (current-output-port)] #:newline? [ends-line? #t])
  (put-pretty x port #t ends-line?))

(define (pretty-display x [port (current-output-port)] #:newline? [ends-line? #t])
  (put-pretty x port #f ends-line?))

(define (pretty-format x [columns (pretty-print-columns)] #:mode [mode 'print])
  (pretty-text x (case mode [(write) #t] [(display) #f] [else (print-mode 0)]) columns))

(define (put-pretty x port mode ends-line?)
  (display (pretty-text x mode (pretty-print-columns)) port)
  (when ends-line? (newline port)))

(define (pretty-text whole mode columns)
  ;; `closers` counts the parentheses that will follow on the same line.
  (define (lay-out x mode column closers)
    (let ([flat (flat-text x mode)] [layout (layout-of x)])
      (cond [(or (not layout) (<= (+ column (string-length flat) closers) columns)) flat]
            [(and (eq? mode 0) (quotable? x '())) (phrase "'" (lay-out x 1 (+ column 1) closers))]
            [(eq? mode 0)
             (phrase "(" (layout-constructor layout)
                     (lines (layout-arguments layout) 0 (+ column 1) (+ closers 1)) ")")]
            [(abbreviation-of x)
             => (lambda (mark) (phrase mark (lay-out (cadr x) mode (+ column (string-length mark)) closers)))]
            [(and (list? x) (form-style x)) => (lambda (style) (lay-out-form x style mode column closers))]
            [else (lay-out-container x layout mode column closers)])))
  (define (lay-out-container x layout mode column closers)
    (let* ([opening (layout-opening layout)]
           [has-name (occurs-at? opening " " (- (string-length opening) 1))]
           [inner (+ column (if has-name 2 (string-length opening)))]
           [has-tail (or (dotted-entry? x) (not (null? (layout-tail layout))))]
           [parts (append (layout-parts layout) (if has-tail (list dot (layout-tail layout)) '()))]
           [closing (if has-tail ")" (layout-closing layout))]
           [text (lines parts mode inner (+ closers (string-length closing)))])
      (cond [(null? parts) (phrase opening closing)]
            [has-name (phrase (substring opening 0 (- (string-length opening) 1)) text closing)]
            [else (phrase opening (substring text (+ inner 1)) closing)])))
  ;; The style is how many operands share the first line, and how many stand under the first.
  (define (lay-out-form form style mode column closers)
    (let place ([rest (cdr form)] [beside (car style)] [under (cadr style)] [text (phrase "(" (car form))])
      (define (own-closers) (if (null? (cdr rest)) (+ closers 1) 0))
      (cond [(null? rest) (phrase text ")")]
            [(> beside 0)
             (place (cdr rest) (- beside 1) under
                    (phrase text " " (lay-out (car rest) mode (+ (end-column text column) 1) (own-closers))))]
            [else
             (let ([indent (+ column 2 (if (> under 0) (string-length (symbol->string (car form))) 0))])
               (place (cdr rest) 0 (- under 1) (phrase text (lines (list (car rest)) mode indent (own-closers)))))])))
  (define (lines parts mode column closers)
    (%runtime "phrase"
              (let next ([rest parts])
                (if (null? rest)
                    '()
                    (list* "\n" (make-string column #\space)
                           (lay-out (car rest) mode column (if (null? (cdr rest)) closers 0))
                           (next (cdr rest)))))))
  (if (and (real? columns) (null? (find-cycles whole))) (lay-out whole mode 0 0) (value->string whole mode)))

(define dot (unquoted-printing-string "."))

;; Unlike `write` and `display`, it abbreviates quotations.
(define (flat-text x mode)
  (cond [(or (number? mode) (not (list? x))) (value->string x mode)]
        [(abbreviation-of x) => (lambda (mark) (phrase mark (flat-text (cadr x) mode)))]
        [(null? x) "()"]
        [else (%runtime "phrase"
                        `("(" ,@(cdr (foldr (lambda (part rest) (list* " " (flat-text part mode) rest)) '(")") x))))]))

(define (end-column text start)
  (let ([break (last-index-of #\newline text (string-length text))])
    (if break (- (string-length text) break 1) (+ start (string-length text)))))

(define (form-style form)
  (case (car form)
    [(lambda λ define define-syntax define-macro if set! when unless case let* letrec let-values let*-values
             letrec-values let-syntax letrec-syntax syntax-rules class)
     '(1 0)]
    [(let) (if (and (pair? (cdr form)) (symbol? (cadr form))) '(2 0) '(1 0))]
    [(syntax-case module) '(2 0)]
    [(begin) '(0 0)]
    [(do) '(1 1)]
    [(and or require provide import export) '(1 +inf.0)]
    [else #f]))
