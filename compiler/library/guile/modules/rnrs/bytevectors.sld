;;; R6RS bytevectors, for numbers and UTF-8.

(define-library (rnrs bytevectors)
  (import (brolga core) (guile) (prefix (only (scheme base) bytevector-copy!) r7rs-))
  (export bytevector? make-bytevector bytevector-length bytevector-u8-ref bytevector-u8-set!
          bytevector-copy bytevector-copy! bytevector-fill! (rename equal? bytevector=?)
          bytevector->u8-list u8-list->bytevector string->utf8 utf8->string endianness
          native-endianness bytevector-uint-ref bytevector-uint-set! bytevector-u16-ref
          bytevector-u16-set! bytevector-u32-ref bytevector-u32-set! bytevector-u64-ref
          bytevector-u64-set! bytevector-sint-ref bytevector-sint-set! bytevector-s8-ref
          bytevector-s8-set! bytevector-s16-ref bytevector-s16-set! bytevector-s32-ref
          bytevector-s32-set! bytevector-s64-ref bytevector-s64-set!
          bytevector-u16-native-ref bytevector-u16-native-set! bytevector-s16-native-ref
          bytevector-s16-native-set! bytevector-u32-native-ref bytevector-u32-native-set!
          bytevector-s32-native-ref bytevector-s32-native-set! bytevector-u64-native-ref
          bytevector-u64-native-set! bytevector-s64-native-ref bytevector-s64-native-set!
          bytevector-ieee-single-ref bytevector-ieee-single-set! bytevector-ieee-single-native-ref
          bytevector-ieee-single-native-set! bytevector-ieee-double-ref bytevector-ieee-double-set!
          bytevector-ieee-double-native-ref bytevector-ieee-double-native-set!
          bytevector->uint-list bytevector->sint-list uint-list->bytevector sint-list->bytevector)
  (begin
    (define-syntax-rule (endianness name) 'name)
    (define (native-endianness) 'little)

    (define (bytevector-copy! from start to at count)
      (r7rs-bytevector-copy! to at from start (+ start count)))

    (define (bytevector-fill! bytes byte)
      (r7rs-bytevector-copy! bytes 0 (make-bytevector (bytevector-length bytes) byte)))

    (define (u8-list->bytevector bytes) (apply bytevector bytes))

    (define (bytevector->u8-list bytes)
      (map (lambda (index) (bytevector-u8-ref bytes index)) (iota (bytevector-length bytes))))

    ;; Where the byte of this rank is, the least being of rank 0.
    (define (place start order size rank) (+ start (if (eq? order 'little) rank (- size rank 1))))

    (define (bytevector-uint-ref bytes start order size)
      (do ((rank (- size 1) (- rank 1))
           (n 0 (+ (* n 256) (bytevector-u8-ref bytes (place start order size rank)))))
          ((< rank 0) n)))

    (define (bytevector-uint-set! bytes start n order size)
      (unless (and (>= n 0) (<= (integer-length n) (* 8 size)))
        (raise-error 'bytevector-uint-set! "the value is out of range:" n))
      (do ((rank 0 (+ rank 1)) (n n (quotient n 256))) ((= rank size))
        (bytevector-u8-set! bytes (place start order size rank) (remainder n 256))))

    (define (bytevector-sint-ref bytes start order size)
      (centered-remainder (bytevector-uint-ref bytes start order size) (expt 256 size)))

    (define (bytevector-sint-set! bytes start n order size)
      (unless (< (integer-length n) (* 8 size))
        (raise-error 'bytevector-sint-set! "the value is out of range:" n))
      (bytevector-uint-set! bytes start (modulo n (expt 256 size)) order size))

    (define (bytevector-s8-ref bytes index) (bytevector-sint-ref bytes index 'big 1))
    (define (bytevector-s8-set! bytes index n) (bytevector-sint-set! bytes index n 'big 1))

    (define-syntax-rule (define-list-conversions ->list list-> ref set)
      (begin
        (define (->list bytes order size)
          (map (lambda (start) (ref bytes start order size))
               (iota (quotient (bytevector-length bytes) size) 0 size)))
        (define (list-> numbers order size)
          (let ((bytes (make-bytevector (* size (length numbers)))))
            (for-each (lambda (n start) (set bytes start n order size))
                      numbers
                      (iota (length numbers) 0 size))
            bytes))))

    (define-list-conversions bytevector->uint-list uint-list->bytevector
      bytevector-uint-ref bytevector-uint-set!)

    (define-list-conversions bytevector->sint-list sint-list->bytevector
      bytevector-sint-ref bytevector-sint-set!)

    ;;; IEEE 754 numbers of four or eight bytes

    (define (fraction-bits size) (if (= size 4) 23 52))
    (define (sign-bit size) (ash 1 (- (* 8 size) 1)))
    (define (infinity-bits size) (- (sign-bit size) (ash 1 (fraction-bits size))))

    ;; The power of two that the least positive number is.
    (define (least-power size) (if (= size 4) -149 -1074))

    (define (float-ref bytes start order size)
      (let* ((bits (bytevector-uint-ref bytes start order size))
             (unsigned (modulo bits (sign-bit size)))
             (scale (max 0 (- (ash unsigned (- (fraction-bits size))) 1)))
             (magnitude (cond ((> unsigned (infinity-bits size)) +nan.0)
                              ((= unsigned (infinity-bits size)) +inf.0)
                              (else (inexact (* (- unsigned (ash scale (fraction-bits size)))
                                                (expt 2 (+ scale (least-power size)))))))))
        (if (= bits unsigned) magnitude (* -1.0 magnitude))))

    (define (float-set! bytes start x order size)
      (define (finite-bits)
        (let* ((units (/ (abs (exact x)) (expt 2 (least-power size))))
               (scale (max 0 (- (integer-length (floor units)) (fraction-bits size) 1))))
          (+ (ash scale (fraction-bits size)) (round (/ units (ash 1 scale))))))
      (let ((unsigned (cond ((nan? x) (+ (infinity-bits size) (ash 1 (- (fraction-bits size) 1))))
                            ((inf? x) (infinity-bits size))
                            (else (min (finite-bits) (infinity-bits size)))))
            (sign (if (or (negative? x) (eqv? x -0.0)) (sign-bit size) 0)))
        (bytevector-uint-set! bytes start (+ sign unsigned) order size)))

    ;;; Each size

    (define-syntax-rule (define-sized any-ref any-set (size ref set native-ref native-set) ...)
      (begin (define (ref bytes start order) (any-ref bytes start order size)) ...
             (define (set bytes start n order) (any-set bytes start n order size)) ...
             (define (native-ref bytes start) (ref bytes start (native-endianness))) ...
             (define (native-set bytes start n) (set bytes start n (native-endianness))) ...))

    (define-sized bytevector-uint-ref bytevector-uint-set!
      (2 bytevector-u16-ref bytevector-u16-set! bytevector-u16-native-ref bytevector-u16-native-set!)
      (4 bytevector-u32-ref bytevector-u32-set! bytevector-u32-native-ref bytevector-u32-native-set!)
      (8 bytevector-u64-ref bytevector-u64-set! bytevector-u64-native-ref bytevector-u64-native-set!))

    (define-sized bytevector-sint-ref bytevector-sint-set!
      (2 bytevector-s16-ref bytevector-s16-set! bytevector-s16-native-ref bytevector-s16-native-set!)
      (4 bytevector-s32-ref bytevector-s32-set! bytevector-s32-native-ref bytevector-s32-native-set!)
      (8 bytevector-s64-ref bytevector-s64-set! bytevector-s64-native-ref bytevector-s64-native-set!))

    (define-sized float-ref float-set!
      (4 bytevector-ieee-single-ref bytevector-ieee-single-set!
         bytevector-ieee-single-native-ref bytevector-ieee-single-native-set!)
      (8 bytevector-ieee-double-ref bytevector-ieee-double-set!
         bytevector-ieee-double-native-ref bytevector-ieee-double-native-set!))))
