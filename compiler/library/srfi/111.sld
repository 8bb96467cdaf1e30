;;; SRFI 111: boxes.

(define-library (srfi 111)
  (import (brolga core))
  (export box box? unbox set-box!)
  (begin
    (define (box content) (%box content))
    (define (box? x) (%is 'box x))
    (define (unbox place) (%unbox place))
    (define (set-box! place content) (%set-box! place content))))
