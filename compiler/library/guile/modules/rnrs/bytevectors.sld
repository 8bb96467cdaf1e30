;;; R6RS bytevectors, for integers and text.

(define-library (rnrs bytevectors)
  (import (brolga core) (guile) (prefix (only (scheme base) bytevector-copy!) r7rs-))
  (export bytevector? make-bytevector bytevector-length bytevector-u8-ref bytevector-u8-set!
          bytevector-copy bytevector-copy! bytevector-fill! (rename equal? bytevector=?)
          bytevector->u8-list u8-list->bytevector string->utf8 utf8->string endianness
          native-endianness bytevector-uint-ref bytevector-uint-set! bytevector-u16-ref
          bytevector-u16-set! bytevector-u32-ref bytevector-u32-set! bytevector-u64-ref
          bytevector-u64-set! bytevector-sint-ref bytevector-sint-set! bytevector-s8-ref
          bytevector-s8-set! bytevector-s16-ref bytevector-s16-set! bytevector-s32-ref
          bytevector-s32-set! bytevector-s64-ref bytevector-s64-set!)
  (begin
    (define-syntax-rule (endianness name) 'name)
    (define (native-endianness) 'little)

    (define (bytevector-copy! from start to at count) (r7rs-bytevector-copy! to at from start (+ start count)))
    (define (bytevector-fill! bytes byte) (r7rs-bytevector-copy! bytes 0 (make-bytevector (bytevector-length bytes) byte)))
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

    (define-syntax-rule (define-sized any-ref any-set (ref set size) ...)
      (begin (define (ref bytes start order) (any-ref bytes start order size)) ...
             (define (set bytes start n order) (any-set bytes start n order size)) ...))

    (define-sized bytevector-uint-ref bytevector-uint-set!
      (bytevector-u16-ref bytevector-u16-set! 2)
      (bytevector-u32-ref bytevector-u32-set! 4)
      (bytevector-u64-ref bytevector-u64-set! 8))

    (define-sized bytevector-sint-ref bytevector-sint-set!
      (bytevector-s16-ref bytevector-s16-set! 2)
      (bytevector-s32-ref bytevector-s32-set! 4)
      (bytevector-s64-ref bytevector-s64-set! 8))))
