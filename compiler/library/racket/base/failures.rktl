;;; The errors that the core raises, put into Racket's structs and words when they are caught.

(define (as-exception raised)
  (if (error-object? raised)
      (translate-failure raised (marks-at (error-object-place raised)))
      raised))

(define arity-mismatch
  ": arity mismatch;\n the expected number of arguments does not match the given number")

;; The core's phrases for what it expected.
(define contracts
  '(("a pair" . "pair?") ("a list" . "list?") ("a proper list" . "list?")
    ("a proper list of arguments" . "list?") ("a number" . "number?") ("a real number" . "real?")
    ("an integer" . "integer?") ("an exact integer" . "exact-integer?")
    ("a small exact integer" . "exact-nonnegative-integer?")
    ("a small non-negative exact integer" . "exact-nonnegative-integer?")
    ("an exact integer as the index" . "exact-nonnegative-integer?") ("an inexact real" . "flonum?")
    ("a string" . "string?") ("a symbol" . "symbol?") ("a character" . "char?")
    ("a keyword" . "keyword?") ("a boolean" . "boolean?") ("a vector" . "vector?")
    ("a bytevector" . "bytes?") ("a byte, from 0 to 255" . "byte?") ("a box" . "box?")
    ("a procedure" . "procedure?") ("a parameter" . "parameter?")
    ("an input port" . "input-port?") ("an output port" . "output-port?")
    ("a Unicode scalar value" . "valid-unicode-scalar-value?")))

(define (translate-failure failure marks)
  (define message (error-object-message failure))
  (define irritants (error-object-irritants failure))
  (define (between before after) (text-between message before after))
  (define who (between "" ": "))
  (define (contract . parts) (exn:fail:contract (%runtime "phrase" parts) marks))
  (define (arity-error . parts) (exn:fail:contract:arity (%runtime "phrase" parts) marks))
  (cond [(file-error? failure)
         (exn:fail:filesystem (file-message who (between ": " ":") irritants message) marks)]
        [(read-error? failure) (exn:fail:read message marks '())]
        [(between "wrong number of arguments: " ", calling")
         (let ([expected (between "expected " ",")])
           (arity-error (or (%runtime "procedure_name" (car irritants)) "#<procedure>") arity-mismatch
                        (if expected (phrase "\n  expected: " expected) "")
                        "\n  given: " (or (between "but got " ",") (between "takes " ","))))]
        [(between "wrong number of values: expected " ",")
         => (lambda (expected)
              (arity-error "result arity mismatch;\n expected number of values not received"
                           "\n  expected: " expected "\n  received: " (between "but got " #f)))]
        [(between "attempt to call" "")
         (contract "application: not a procedure;\n expected a procedure that can be applied"
                   " to arguments\n  given: " (shown (car irritants)))]
        [(between "a variable was used before" "")
         (exn:fail:contract:variable
          (phrase (car irritants) ": undefined;\n cannot use before initialization")
          marks
          (car irritants))]
        [(between ": division by zero" "")
         (exn:fail:contract:divide-by-zero (phrase who ": division by zero") marks)]
        [(between ": expected a finite number" "")
         (contract "exact: no exact representation for " (shown (car irritants)))]
        [(between ": expected " ", but got")
         => (lambda (expected)
              (let ([known ((from-core assoc) expected contracts string=?)])
                (contract (violation-message who (if known (cdr known) expected) (car irritants)))))]
        [(between ": index " " is out of range")
         => (lambda (index) (contract (index-message who (string->number index) (car irritants))))]
        [(between ": index out of range for the list" "")
         (contract who ": index too large for list"
                   (field-lines (list "index" (car irritants) "in" (cadr irritants))))]
        [else (contract message (shown-each " " irritants))]))

(define (index-message who index sequence)
  (define (describe kind size) (range-message who kind "" index sequence 0 (%fx- size 1)))
  (cond [(< index 0) (violation-message who "exact-nonnegative-integer?" index)]
        [(string? sequence) (describe "string" (string-length sequence))]
        [(vector? sequence) (describe "vector" (vector-length sequence))]
        [else (describe "byte string" (bytevector-length sequence))]))

(define (file-message who cause irritants message)
  (if (and cause (pair? irritants))
      (phrase who ": cannot "
              (cond [(text-between who "input" "") "open input"]
                    [(text-between who "output" "") "open output"]
                    [else "delete"])
              " file\n  path: " (car irritants) "\n  system error: " cause)
      message))

;; What lies after the first `before` and up to the next `after`, or to the end if that is #f.
(define (text-between text before after)
  (let* ([found (string-search text before 0)]
         [start (and found (%fx+ found (string-length before)))]
         [end (and start (if after (string-search text after start) (string-length text)))])
    (and end (string-copy text start end))))

;; Runs before the program's first module.
(define (start-program prints-expressions?)
  (set-parameter-value! expression-printing prints-expressions?)
  (set! current-handlers (list (lambda (raised) (report-uncaught (as-exception raised))))))
