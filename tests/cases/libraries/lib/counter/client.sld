(define-library (lib counter client)
  (import (only (scheme base) define list) (lib counter state))
  (export ticket next!)
  (begin (define (ticket) (list (next!)))))
