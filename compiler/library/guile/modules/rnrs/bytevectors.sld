;;; R6RS bytevectors, for unsigned integers and text.

(define-library (rnrs bytevectors)
  (import (brolga core) (guile) (prefix (only (scheme base) bytevector-copy!) r7rs-))
  (export bytevector? make-bytevector bytevector-length bytevector-u8-ref bytevector-u8-set!
          bytevector-copy bytevector-copy! bytevector-fill! (rename equal? bytevector=?)
          bytevector->u8-list u8-list->bytevector string->utf8 utf8->string endianness
          native-endianness bytevector-uint-ref bytevector-uint-set! bytevector-u16-ref
          bytevector-u16-set! bytevector-u32-ref bytevector-u32-set! bytevector-u64-ref
          bytevector-u64-set!)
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

    (define-syntax-rule (define-sized (ref set size) ...)
      (begin (define (ref bytes start order) (bytevector-uint-ref bytes start order size)) ...
             (define (set bytes start n order) (bytevector-uint-set! bytes start n order size)) ...))

    (define-sized (bytevector-u16-ref bytevector-u16-set! 2) (bytevector-u32-ref bytevector-u32-set! 4)
      (bytevector-u64-ref bytevector-u64-set! 8))))
