;; Libraries in the file of the program. One that nothing imports does not run.
(define-library (shapes)
  (import (scheme base) (units))
  (export square)
  (begin (define (square side) (list (* side side) unit))))

(define-library (units)
  (import (scheme base))
  (export unit)
  (begin (define unit 'm2)))

(define-library (unused)
  (import (scheme write))
  (begin (display "wrong")))

(import (except (scheme base) square) (scheme write) (shapes))
(write (square 3))
(newline)
