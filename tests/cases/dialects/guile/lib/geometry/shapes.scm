(define-module (geometry shapes)
  #:use-module (srfi srfi-9)
  #:export (rectangle area shape-kind with-unit))

(define-record-type shape (make-shape kind width height) shape?
  (kind shape-kind) (width width) (height height))

(define made 0)
(define unit (make-parameter "m"))

(define (rectangle w h) (set! made (1+ made)) (make-shape 'rectangle w h))
(define-public (square* side) (make-shape 'square side side))
(define (area shape) (* (width shape) (height shape)))
(define (label shape) (format #f "~a ~a^2" (area shape) (unit)))
(export label)

(define-syntax-rule (with-unit name body ...) (parameterize ((unit name)) body ...))
