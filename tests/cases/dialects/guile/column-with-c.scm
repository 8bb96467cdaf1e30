;;; Standard output knows its column even when it goes through C's `stdout`.

(use-modules (ice-9 format) (brolga c))

(define magnitude (c-function "abs" (int) int))

(display (magnitude -123))
(format #t "~&~a~%~&done~%" (port-column (current-output-port)))
