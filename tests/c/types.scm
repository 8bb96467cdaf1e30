;;; Every type, in both directions: each export hands its arguments to a C function of types.c.

(import (scheme base) (brolga c))

(define-syntax define-echoes
  (syntax-rules ()
    ((_ (type export function) ...)
     (begin (c-export export (type) type (c-function function (type) type)) ...))))

(define-echoes
  (bool "echo_bool" "same_bool") (int "echo_int" "same_int")
  (unsigned "echo_unsigned" "same_unsigned") (long "echo_long" "same_long")
  (int8 "echo_int8" "same_int8") (int16 "echo_int16" "same_int16")
  (int32 "echo_int32" "same_int32") (int64 "echo_int64" "same_int64")
  (uint8 "echo_uint8" "same_uint8") (uint16 "echo_uint16" "same_uint16")
  (uint32 "echo_uint32" "same_uint32") (uint64 "echo_uint64" "same_uint64")
  (size_t "echo_size" "same_size") (float "echo_float" "same_float")
  (double "echo_double" "same_double") (pointer "echo_pointer" "same_pointer")
  (string "echo_string" "same_string"))

;; What Scheme sees, as against what merely passes through it.
(c-export "describe" (bool int8 uint8 int64 uint64 float string pointer) string
          (lambda (truth small byte long large single text nothing)
            (apply string-append
                   (if truth "true" "false")
                   (if nothing " pointer" " null")
                   (map (lambda (n) (string-append " " (number->string n)))
                        (list small byte long large single (string-length text))))))

(define-syntax with-many-parameters
  (syntax-rules ()
    ((_ (form before ...) after ...)
     (form before ...
           (int8 double uint16 float int64 double int float uint8 double long float int16 double
            size_t float bool double uint32 float string double)
           double
           after ...))))

(define weigh (with-many-parameters (c-function "weigh")))
(with-many-parameters (c-export "weigh_in_scheme") weigh)
(c-export "weigher" () pointer (lambda () (with-many-parameters (c-callback) weigh)))

(c-export "narrowed" () int
          (lambda ()
            (+ ((c-function "dirty_bits" () int8)) (if ((c-function "dirty_zero" () bool)) 100 0))))

(c-export "fill_and_sum" (size_t) long
          (lambda (size)
            (let ((bytes (make-bytevector size 0)))
              ((c-function "fill" (bytevector size_t) void) bytes size)
              (do ((i 0 (+ i 1)) (sum 0 (+ sum (bytevector-u8-ref bytes i))))
                  ((= i size) sum)))))

(c-export "make_range" (int) value
          (lambda (n) (do ((i n (- i 1)) (all '() (cons i all))) ((= i 0) all))))
(c-export "sum_range" (value) long (lambda (all) (apply + all)))
(c-export "lend_value" () bool
          (lambda ()
            (let ((object (vector 'unique)))
              (eq? object ((c-function "keep" (value) value) object)))))

(c-export "too_large" () uint8 (lambda () 256))
(c-export "not_a_string" () string (lambda () 'symbol))
