(add-to-load-path (string-append (dirname (current-filename)) "/lib"))

(define-module (application)
  #:use-module (geometry shapes)
  #:use-module ((geometry shapes) #:select ((area . size)))
  #:use-module ((srfi srfi-1) #:prefix list:)
  #:use-module (ice-9 receive)
  #:export (main))

(define (describe shape)
  (simple-format #t "~a of area ~a\n" (shape-kind shape) (size shape)))

(define (main)
  (define shapes (list (rectangle 2 3) (square* 4) (rectangle 1/2 5)))
  (for-each describe shapes)
  (receive (large small) (list:partition (lambda (s) (> (area s) 5)) shapes)
    (display (list (length large) (length small))))
  (newline)
  (with-unit "cm"
    (display (label (car shapes)))
    (newline))
  (display (label (cadr shapes)))
  (newline)
  (display (@@ (geometry shapes) made))
  (display ((@ (srfi srfi-1) last) '(1 2 3)))
  (newline))

(main)
