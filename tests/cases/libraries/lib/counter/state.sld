(define-library (lib counter state)
  (export next! (rename count current) bump-twice!)
  (import (scheme base) (scheme write))
  (begin
    (display "state is loaded\n")
    (define count 0)
    (define (next!) (set! count (+ count 1)) count)
    (define-syntax bump-twice! (syntax-rules () ((_) (set! count (+ count 2)))))))
