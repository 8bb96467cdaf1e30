;;; Printing data over several lines. What fits in 50 columns is as Guile has it; the breaks in
;;; longer data may fall elsewhere.

(define-library (ice-9 pretty-print)
  (import (brolga core) (guile))
  (export pretty-print)
  (begin
    (define* (pretty-print x #:optional (destination (current-output-port))
                           #:key (port destination) (width 79) (max-expr-width 50) display?)
      (define (text x) (object->string x (if display? display write)))
      (define (column-of items column)
        (lay-out (car items) column)
        (for-each (lambda (item)
                    (display (string-append "\n" (make-string column #\space)) port)
                    (lay-out item column))
                  (cdr items)))
      (define (lay-out x column)
        (cond ((or (not (list? x)) (< (length x) 2)
                   (< (string-length (text x)) (min max-expr-width (- width column))))
               (display (text x) port))
              (else
               (let ((head (if (symbol? (car x)) (string-append "(" (text (car x)) " ") "(")))
                 (display head port)
                 (column-of (if (symbol? (car x)) (cdr x) x) (+ column (string-length head)))
                 (display ")" port)))))
      (lay-out x 0)
      (newline port))))
