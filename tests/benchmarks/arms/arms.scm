;;; Times `case` and `cond` of 8 and of 256 arms, on keys that fall on every arm in a scattered order.

(import (scheme base) (scheme time) (scheme write) (only (srfi 1) iota) (brolga syntax-case))

(define (key kind n)
  (case kind
    ((symbol) (string->symbol (string-append "key-" (number->string n))))
    ((character) (integer->char (+ 33 n (quotient n 3))))
    ((sparse-integer) (+ (* n n n 7) (* n 1009) -5000))))

(define-macro (chooser form kind count)
  (define same? (cadr (assq kind '((symbol eq?) (character char=?) (sparse-integer =)))))
  (define (arm n)
    `(,(if (eq? form 'case) (list (key kind n)) `(,same? x ',(key kind n))) (+ total ,n)))
  `(lambda (x total) (,form ,@(if (eq? form 'case) '(x) '()) ,@(map arm (iota count)) (else 0))))

(define (scattered-keys kind count)
  (do ((keys (make-vector 1000)) (i 0 (+ i 1)) (seed 1 (modulo (* seed 48271) 2147483647)))
      ((= i 1000) keys)
    (vector-set! keys i (key kind (modulo seed count)))))

(define (least-time choose keys)
  (define (time-once)
    (do ((start (current-jiffy))
         (round 0 (+ round 1))
         (total 0 (do ((i 0 (+ i 1)) (total total (choose (vector-ref keys i) total)))
                      ((= i 1000) total))))
        ((= round 3000) (- (current-jiffy) start))))
  (apply min (map (lambda (repeat) (time-once)) (iota 9))))

(define (report form kind few many)
  (let ((ratio (/ (least-time many (scattered-keys kind 256)) (least-time few (scattered-keys kind 8)))))
    (for-each display (list form " on " kind "s: " (/ (round (* 100.0 ratio)) 100) "\n"))))

(define-syntax compare
  (syntax-rules ()
    ((_ form kind ...)
     (begin (report 'form 'kind (chooser form kind 8) (chooser form kind 256)) ...))))

(compare case symbol character sparse-integer)
(compare cond symbol character sparse-integer)
