;;; A tour of the conditionals. With no `import`, a file is a script and sees all of R7RS-small.

;; Some of these tests are always true, on purpose.
;; brolga: allow-file unreachable-clause

(define-syntax show
  (syntax-rules ()
    ((_ expression)
     (let ((value expression))
       (write 'expression)
       (display " => ")
       (write value)
       (newline)))))

;;; Only #f is false.
(show (if 0 "true" "false"))
(show (if (list) "true" "false"))

;;; `and` and `or` stop as soon as they know, and give the value that decided.
(show (and 1 2 3))
(show (or #f 2 (error "never reached")))

;;; `when` and `unless` take a body, which may start with definitions.
(define (warn-if-hot celsius)
  (when (> celsius 35)
    (define excess (- celsius 35))
    (display excess)
    (display " degrees too hot\n"))
  (unless (> celsius 35)
    (display "comfortable\n")))

(warn-if-hot 41)
(warn-if-hot 22)

;;; `cond` takes the first clause whose test is true. There are four kinds of clause.
(define nicknames '(("dozen" . 12) ("score" . 20)))

(define (quantity text)
  (cond ((string=? text "") 0)                          ; a test and a body
        ((string->number text))                         ; a test alone gives its own value
        ((assoc text nicknames) => cdr)                 ; => hands that value to a procedure
        (else 'unknown)))

(show (map quantity (list "" "7" "score" "plenty")))

;;; The fourth has a guard, which sees all the test's values and says whether to take the clause.
(define (share sweets children)
  (cond ((floor/ sweets children) (lambda (each over) (zero? over))
         => (lambda (each over) (list each 'each)))
        (else 'quarrel)))

(show (share 12 4))
(show (share 13 4))

;;; `case` compares one value with constants, by `eqv?`. Here too => hands the value on.
(define (classify c)
  (case c
    ((#\a #\e #\i #\o #\u) 'vowel)
    ((#\0 #\1 #\2 #\3 #\4 #\5 #\6 #\7 #\8 #\9) => digit-value)
    (else => string)))

(show (map classify (string->list "a1z")))

;;; The last expression of every branch is a tail call, so this loop needs no stack.
(define (collatz-steps n steps)
  (cond ((= n 1) steps)
        ((even? n) (collatz-steps (/ n 2) (+ steps 1)))
        (else (collatz-steps (+ (* 3 n) 1) (+ steps 1)))))

(show (collatz-steps 27 0))
