;;; Checking values for C, and putting them in the forms that the `%c-` primitives take.

(define-syntax define-integer-type
  (syntax-rules ()
    ((_ name type low high)
     (define (name x who)
       (if (and (%is 'fixnum x) (%fx<= low x) (%fx<= x high))
           x
           (raise-out-of-range who 'type low high x))))))

(define-integer-type int8->c int8 -128 127)
(define-integer-type int16->c int16 -32768 32767)
(define-integer-type int32->c int32 -2147483648 2147483647)
(define-integer-type int->c int -2147483648 2147483647)
(define-integer-type uint8->c uint8 0 255)
(define-integer-type uint16->c uint16 0 65535)
(define-integer-type uint32->c uint32 0 4294967295)
(define-integer-type unsigned->c unsigned 0 4294967295)

(define (long->c x who) (if (%is 'fixnum x) x (large-signed x who 'long)))
(define (int64->c x who) (if (%is 'fixnum x) x (large-signed x who 'int64)))
(define (uint64->c x who) (if (natural-fixnum? x) x (large-unsigned x who 'uint64)))
(define (size_t->c x who) (if (natural-fixnum? x) x (large-unsigned x who 'size_t)))

(define (natural-fixnum? x)
  (and (%is 'fixnum x) (%fx<= 0 x)))

(define (large-signed x who type)
  (%cold)
  (large-integer x who type #x-8000000000000000 #x7fffffffffffffff))

(define (large-unsigned x who type)
  (%cold)
  (large-integer x who type 0 #xffffffffffffffff))

(define (large-integer x who type low high)
  (%out-of-line)
  (if (and (exact-integer? x) (<= low x) (<= x high))
      x
      (raise-out-of-range who type low high x)))

(define (raise-out-of-range who type low high x)
  (raise-wrong-type who (phrase "an exact integer from " low " to " high " for C's " type) x))

(define (bool->c x who)
  (if (boolean? x) x (raise-wrong-type who "a boolean for C's bool" x)))

(define (double->c x who)
  (if (%is 'flonum x)
      x
      (begin (%cold) (%assume 'flonum (real->flonum x who)))))

(define (real->flonum x who)
  (%out-of-line)
  (if (%is 'real x) (inexact x) (raise-wrong-type who "a real number" x)))

;; From here up, a finite double would round to an infinite float.
(define (float->c x who)
  (let ((x (double->c x who)))
    (if (and (%fl<= 3.4028235677973366e38 (%flabs x)) (%fl< (%flabs x) +inf.0))
        (raise-wrong-type who "a number within the range of C's float" x)
        x)))

(define (string->c x who)
  (and x (%runtime-as who "c_lent_string" x)))

(define (given-string->c x who)
  (if x (%runtime-as who "c_given_string" x) 0))

(define (bytevector->c x who)
  (if (bytevector? x) x (raise-wrong-type who "a bytevector" x)))

(define (value->c x who) (%runtime "c_handle" x))
(define (c->value handle who) (%runtime-as who "c_handle_value" handle))

;;; Pointers. The null pointer is #f.

(define-record-type pointer
  (make-pointer address)
  pointer?
  (address pointer-address))

(define (pointer->c x who)
  (cond ((pointer? x) (pointer-address x))
        ((not x) 0)
        (else (raise-wrong-type who "a pointer, or #f for NULL" x))))

(define (c->pointer address)
  (if (eq? address 0) #f (make-pointer address)))

(define (address-of x who)
  (if (pointer? x) (pointer-address x) (raise-wrong-type who "a pointer that is not NULL" x)))

(define (function-address x) (address-of x 'c-function))

(define (checked-procedure x who)
  (if (procedure? x) x (raise-wrong-type who "a procedure" x)))
