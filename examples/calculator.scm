;;; An exact calculator: reads one formula a line, and carries on after a mistake.
;;;
;;;     echo '(1/3 + 1/6) * 2^100' | brolga run examples/calculator.scm

(import (scheme base) (scheme char) (scheme write))

;; Integers and operator characters, in order.
(define (tokenise line)
  (let loop ((characters (string->list line)) (tokens '()) (in-number? #f))
    (if (null? characters)
        (reverse tokens)
        (let ((c (car characters)) (rest (cdr characters)))
          (cond ((char-whitespace? c) (loop rest tokens #f))
                ((digit-value c)
                 => (lambda (digit)
                      (if in-number?
                          (loop rest (cons (+ (* 10 (car tokens)) digit) (cdr tokens)) #t)
                          (loop rest (cons digit tokens) #t))))
                (else (loop rest (cons c tokens) #f)))))))

;; An operator holds the operand on each side with some strength, and the stronger hold wins.
(define-record-type operator
  (make-operator left-hold right-hold procedure)
  operator?
  (left-hold left-hold)
  (right-hold right-hold)
  (procedure operator-procedure))

(define (divide a b)
  (if (zero? b) (error "cannot divide by zero:" a) (/ a b)))

(define operators
  `((#\+ . ,(make-operator 1 2 +))
    (#\- . ,(make-operator 1 2 -))
    (#\* . ,(make-operator 3 4 *))
    (#\/ . ,(make-operator 3 4 divide))
    (#\^ . ,(make-operator 7 6 expt))))

(define negation-hold 5)

(define (calculate tokens)
  (define (next!)
    (when (null? tokens) (error "the formula ends too soon"))
    (let ((token (car tokens)))
      (set! tokens (cdr tokens))
      token))
  (define (operand)
    (case (next!)
      ((#\-) (- (formula negation-hold)))
      ((#\() (let ((inside (formula 0)))
               (if (eqv? (next!) #\)) inside (error "expected a closing parenthesis"))))
      (else => (lambda (token) (if (number? token) token (error "expected a number, not" token))))))
  (define (formula hold)
    (let loop ((left (operand)))
      (let ((entry (and (pair? tokens) (assv (car tokens) operators))))
        (cond ((and entry (> (left-hold (cdr entry)) hold))
               (next!)
               (loop ((operator-procedure (cdr entry)) left (formula (right-hold (cdr entry))))))
              (else left)))))
  (let ((result (formula 0)))
    (if (null? tokens) result (error "unexpected" (car tokens)))))

(do ((line (read-line) (read-line)))
    ((eof-object? line))
  (guard (mistake ((error-object? mistake)
                   (display (error-object-message mistake))
                   (for-each (lambda (irritant) (display " ") (display irritant))
                             (error-object-irritants mistake))))
    (display (calculate (tokenise line))))
  (newline))
