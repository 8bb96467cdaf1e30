;; Coming back into a mapping gives a new result, and leaves the earlier ones as they were.
(import (scheme base) (lib report))

;; Maps over three elements, then re-enters at the first, at the last, and at the second.
(define (reenter mapper sequence replacements spoil!)
  (let ((entries '()) (results '()) (turns '(0 2 1)))
    (let ((result (mapper (lambda (x)
                            (call/cc (lambda (k) (set! entries (append entries (list k))) x)))
                          sequence)))
      (when (null? results) (spoil! result))
      (set! results (cons result results))
      (if (null? turns)
          (reverse results)
          (let ((turn (car turns)))
            (set! turns (cdr turns))
            ((list-ref entries turn) (list-ref replacements turn)))))))

(show (reenter map '(1 2 3) '(a b c) (lambda (result) (set-car! result '!))))
(show (reenter vector-map #(1 2 3) '(a b c) (lambda (result) (vector-set! result 0 '!))))
(show (reenter string-map "123" '(#\a #\b #\c) (lambda (result) (string-set! result 0 #\!))))
