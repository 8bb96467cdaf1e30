;; An accessor names itself and the type, and points at its caller.
(define-record-type <point> (make-point x) point? (x point-x))
(display (point-x 'elsewhere))
