;;; The R7RS libraries that benchmarks use, for Chez Scheme. So that they cost it nothing, a name is
;;; Chez's own primitive wherever it has one, and records are its own sealed records.
;;;
;;; Left out: `define-library`, `eval`, `cond-expand`, `=>` in `case`, a custom ellipsis, and `map`
;;; over lists of unequal length.

(library (r7rs widen)
  (export define-widened)
  (import (chezscheme))

  ;; Defines NAME by `case-lambda` clauses, but a call that fits the first goes straight to its body.
  (define-syntax define-widened
    (syntax-rules ()
      ((_ name ((parameter ...) native) clause ...)
       (begin
         (define general (case-lambda ((parameter ...) native) clause ...))
         (define-syntax (name form)
           (syntax-case form ()
             ((_ parameter ...) #'native)
             ((_ . arguments) #'(general . arguments))
             (_ #'general))))))))

(library (scheme base)
  (export
   * + - ... / < <= = => > >= _ abs and append apply assoc assq assv begin binary-port? boolean=?
   boolean? bytevector bytevector-append bytevector-copy bytevector-copy! bytevector-length
   bytevector-u8-ref bytevector-u8-set! bytevector? caar cadr call-with-current-continuation
   call-with-port call-with-values call/cc car case cdar cddr cdr ceiling char->integer char-ready?
   char<=? char<? char=? char>=? char>? char? close-input-port close-output-port close-port complex?
   cond cons current-error-port current-input-port current-output-port define define-record-type
   define-syntax define-values denominator do dynamic-wind else eof-object eof-object? eq? equal?
   eqv? error error-object-irritants error-object-message even? exact exact-integer-sqrt
   exact-integer? exact? expt floor floor-quotient floor/ flush-output-port for-each gcd
   get-output-bytevector open-output-bytevector
   get-output-string guard if include inexact inexact? input-port? integer->char integer? lambda lcm
   length let let* let*-values let-syntax let-values letrec letrec* letrec-syntax list list->string
   list->vector list-copy list-ref list-set! list-tail list? make-bytevector make-list
   make-parameter make-string make-vector map max member memq memv min modulo negative? newline not
   null? number->string number? numerator odd? open-input-string open-output-string or output-port?
   pair? parameterize peek-char port? positive? procedure? quasiquote quote quotient raise
   raise-continuable rational? rationalize read-char read-line read-string read-u8 real? remainder
   reverse round set! set-car! set-cdr! square string string->list string->number string->symbol
   string->utf8 string->vector string-append string-copy string-copy! string-fill! string-for-each
   string-length string-map string-ref string-set! string<=? string<? string=? string>=? string>?
   string? substring symbol->string symbol=? symbol? syntax-rules textual-port? truncate truncate/
   unless unquote unquote-splicing utf8->string values vector vector->list vector->string
   vector-append vector-copy vector-copy! vector-fill! vector-for-each vector-length vector-map
   vector-ref vector-set! vector? when with-exception-handler write-char write-string write-u8 zero?
   (rename (condition? error-object?) (i/o-filename-error? file-error?)
           (lexical-violation? read-error?) (modulo floor-remainder)
           (quotient truncate-quotient) (remainder truncate-remainder)
           (open-bytevector-input-port open-input-bytevector)))
  (import (except (chezscheme)
                  assoc bytevector-copy bytevector-copy! define-record-type error member
                  string->list string->utf8 string-copy string-copy! utf8->string vector->list
                  vector-copy vector-fill!)
          (prefix (chezscheme) chez:)
          (r7rs widen))

  (define-syntax (define-record-type form)
    (syntax-case form ()
      ((_ type (constructor argument ...) predicate (field . procedures) ...)
       (let ((specify (lambda (field procedures)
                        #`(#,(if (null? (cdr (syntax->datum procedures))) #'immutable #'mutable)
                           #,field . #,procedures)))
             (initial (lambda (field)
                        (and (memp (lambda (x) (free-identifier=? x field)) #'(argument ...)) field))))
         #`(chez:define-record-type (type constructor predicate)
             (nongenerative)
             (sealed #t)
             (fields #,@(map specify #'(field ...) #'(procedures ...)))
             (protocol (lambda (new) (lambda (argument ...) (new #,@(map initial #'(field ...)))))))))))

  (define (error message . irritants)
    (raise (condition (make-error) (make-message-condition message) (make-irritants-condition irritants))))
  (define (error-object-message e) (if (message-condition? e) (condition-message e) ""))
  (define (error-object-irritants e) (if (irritants-condition? e) (condition-irritants e) '()))

  (define (square x) (* x x))
  (define (exact-integer? x) (or (fixnum? x) (bignum? x)))
  (define (floor-quotient a b) (quotient (- a (modulo a b)) b))
  (define (floor/ a b) (values (floor-quotient a b) (modulo a b)))
  (define (truncate/ a b) (values (quotient a b) (remainder a b)))

  (define (list-set! items at x) (set-car! (list-tail items at) x))
  (define-widened member
    ((x items) (chez:member x items))
    ((x items same?) (memp (lambda (y) (same? x y)) items)))
  (define-widened assoc
    ((x items) (chez:assoc x items))
    ((x items same?) (assp (lambda (y) (same? x y)) items)))

  ;; A procedure of some arguments and a sequence, with an optional start and end.
  (define-syntax define-ranged
    (syntax-rules ()
      ((_ (name argument ... (sequence size start end)) whole part)
       (define-widened name
         ((argument ... sequence) whole)
         ((argument ... sequence start) (let ((end (size sequence))) part))
         ((argument ... sequence start end) part)))))

  (define-ranged (string-copy (s string-length start end))
    (chez:string-copy s)
    (substring s start end))
  (define-ranged (string-copy! to at (from string-length start end))
    (let ((s from)) (chez:string-copy! s 0 to at (string-length s)))
    (chez:string-copy! from start to at (- end start)))
  (define-ranged (string->list (s string-length start end))
    (chez:string->list s)
    (chez:string->list (substring s start end)))
  (define-ranged (string->utf8 (s string-length start end))
    (chez:string->utf8 s)
    (chez:string->utf8 (substring s start end)))
  (define (string-map f . strings) (list->string (apply map f (map chez:string->list strings))))
  (define (string->vector s . range) (list->vector (apply string->list s range)))
  (define (vector->string v . range) (list->string (apply vector->list v range)))

  (define (move-vector! to at from start end)
    (let ((shift (fx- at start)))
      (if (fx> shift 0)
          (do ((i (fx- end 1) (fx- i 1))) ((fx< i start)) (vector-set! to (fx+ i shift) (vector-ref from i)))
          (do ((i start (fx+ i 1))) ((fx>= i end)) (vector-set! to (fx+ i shift) (vector-ref from i))))
      to))
  (define-ranged (vector-copy! to at (from vector-length start end))
    (let ((v from)) (move-vector! to at v 0 (vector-length v)))
    (move-vector! to at from start end))
  (define-ranged (vector-copy (v vector-length start end))
    (chez:vector-copy v)
    (move-vector! (make-vector (- end start)) 0 v start end))
  (define-ranged (vector->list (v vector-length start end))
    (chez:vector->list v)
    (chez:vector->list (vector-copy v start end)))
  (define-widened vector-fill!
    ((v x) (chez:vector-fill! v x))
    ((v x start) (vector-fill! v x start (vector-length v)))
    ((v x start end) (do ((i start (fx+ i 1))) ((fx>= i end)) (vector-set! v i x))))

  (define-ranged (bytevector-copy! to at (from bytevector-length start end))
    (let ((b from)) (chez:bytevector-copy! b 0 to at (bytevector-length b)))
    (chez:bytevector-copy! from start to at (- end start)))
  (define-ranged (bytevector-copy (b bytevector-length start end))
    (chez:bytevector-copy b)
    (let ((copy (make-bytevector (- end start))))
      (bytevector-copy! copy 0 b start end)
      copy))
  (define-ranged (utf8->string (b bytevector-length start end))
    (chez:utf8->string b)
    (chez:utf8->string (bytevector-copy b start end)))

  (define (joined parts make size copy!)
    (let ((whole (make (apply + (map size parts)))))
      (fold-left (lambda (at part) (copy! whole at part) (+ at (size part))) 0 parts)
      whole))
  (define (vector-append . parts) (joined parts make-vector vector-length vector-copy!))
  (define (bytevector-append . parts) (joined parts make-bytevector bytevector-length bytevector-copy!))

  (define-widened read-line ((port) (get-line port)) (() (get-line (current-input-port))))
  (define-widened read-string
    ((count port) (get-string-n port count))
    ((count) (get-string-n (current-input-port) count)))
  (define-widened write-string
    ((s port) (put-string port s))
    ((s) (put-string (current-output-port) s))
    ((s port . range) (put-string port (apply string-copy s range))))
  (define (read-u8 port) (get-u8 port))
  (define (write-u8 byte port) (put-u8 port byte))

  (define extractors (make-weak-eq-hashtable))
  (define (get-output-bytevector port) ((hashtable-ref extractors port #f)))
  (define (open-output-bytevector)
    (let-values (((port extract) (open-bytevector-output-port)))
      (hashtable-set! extractors port extract)
      port)))

(library (scheme case-lambda) (export case-lambda) (import (chezscheme)))

(library (scheme char)
  (export char-alphabetic? char-ci<=? char-ci<? char-ci=? char-ci>=? char-ci>? char-downcase
          char-foldcase char-lower-case? char-numeric? char-upcase char-upper-case? char-whitespace?
          digit-value string-ci<=? string-ci<? string-ci=? string-ci>=? string-ci>? string-downcase
          string-foldcase string-upcase)
  (import (chezscheme))
  (define (digit-value c) (and (char<=? #\0 c #\9) (char- c #\0))))

(library (scheme complex)
  (export angle imag-part magnitude make-polar make-rectangular real-part)
  (import (chezscheme)))

(library (scheme cxr)
  (export caaar caadr cadar caddr cdaar cdadr cddar cdddr caaaar caaadr caadar caaddr cadaar cadadr
          caddar cadddr cdaaar cdaadr cdadar cdaddr cddaar cddadr cdddar cddddr)
  (import (chezscheme)))

(library (scheme file)
  (export call-with-input-file call-with-output-file delete-file file-exists? open-input-file
          open-output-file with-input-from-file with-output-to-file
          (rename (open-file-input-port open-binary-input-file)))
  (import (except (chezscheme) call-with-output-file open-output-file with-output-to-file)
          (prefix (chezscheme) chez:))
  (define (call-with-output-file name f) (chez:call-with-output-file name f 'truncate))
  (define (open-output-file name) (chez:open-output-file name 'truncate))
  (define (with-output-to-file name f) (chez:with-output-to-file name f 'truncate)))

(library (scheme inexact)
  (export acos asin atan cos exp finite? infinite? log nan? sin sqrt tan)
  (import (chezscheme)))

(library (scheme lazy)
  (export delay delay-force force)
  (import (chezscheme))
  (define-syntax delay-force (syntax-rules () ((_ promise) (delay (force promise))))))

(library (scheme process-context)
  (export command-line exit (rename (getenv get-environment-variable)))
  (import (chezscheme)))

(library (scheme read) (export read) (import (chezscheme)))

(library (scheme time)
  (export current-jiffy current-second jiffies-per-second)
  (import (chezscheme))
  (define (jiffies-per-second) 1000000000)
  (define (current-jiffy)
    (let ((now (current-time)))
      (+ (* (time-second now) (jiffies-per-second)) (time-nanosecond now))))
  (define (current-second) (inexact (/ (current-jiffy) (jiffies-per-second)))))

(library (scheme write) (export display write (rename (write write-simple))) (import (chezscheme)))

;;; The parts of R7RS-large that `tests/benchmarks/libraries` uses.

(library (scheme bitwise)
  (export bitwise-and bitwise-ior bitwise-not bitwise-xor integer-length
          (rename (bitwise-arithmetic-shift arithmetic-shift) (bitwise-bit-count bit-count)))
  (import (chezscheme)))

(library (scheme hash-table)
  (export make-hash-table
          (rename (hashtable-contains? hash-table-contains?) (hashtable-delete! hash-table-delete!)
                  (hashtable-ref hash-table-ref/default) (hashtable-set! hash-table-set!)
                  (hashtable-size hash-table-size) (hashtable-update! hash-table-update!/default)))
  (import (except (chezscheme) make-hash-table))
  (define (make-hash-table same?)
    (cond ((eq? same? eq?) (make-eq-hashtable))
          ((eq? same? eqv?) (make-eqv-hashtable))
          ((eq? same? string=?) (make-hashtable string-hash string=?))
          (else (make-hashtable equal-hash equal?)))))

(library (scheme sort) (export list-sort vector-sort vector-sort!) (import (chezscheme)))
