;;; What a script in the Guile dialect sees, beyond R7RS.

(define-library (guile)
  (import (brolga core))
  (export define-syntax-rule keyword? symbol->keyword keyword->symbol 1+ 1- const identity
          assq-ref assv-ref assoc-ref string-index)
  (begin
    (define-syntax define-syntax-rule
      (syntax-rules ()
        ((_ (name . pattern) template)
         (define-syntax name (syntax-rules () ((_ . pattern) template))))
        ((_ (name . pattern) documentation template)
         (define-syntax-rule (name . pattern) template))))

    (define (keyword? x) (%is 'keyword x))
    (define (symbol->keyword symbol) (%runtime "symbol_to_keyword" symbol))
    (define (keyword->symbol keyword) (%runtime "keyword_to_symbol" keyword))

    (define (1+ n) (%+ n 1))
    (define (1- n) (%- n 1))

    (define (identity x) x)
    (define (const . results) (lambda arguments (apply values results)))

    (define (entry-value entry) (and entry (cdr entry)))
    (define (assq-ref entries key) (entry-value (assq key entries)))
    (define (assv-ref entries key) (entry-value (assv key entries)))
    (define (assoc-ref entries key) (entry-value (assoc key entries)))

    ;; `wanted` is a character or a predicate.
    (define string-index
      (case-lambda
        ((text wanted) (string-index text wanted 0))
        ((text wanted start) (string-index text wanted start (string-length text)))
        ((text wanted start end)
         (let ((wanted? (if (char? wanted) (lambda (c) (char=? c wanted)) wanted)))
           (let loop ((index start))
             (cond ((>= index end) #f)
                   ((wanted? (string-ref text index)) index)
                   (else (loop (+ index 1)))))))))))
