;;; Pointers, and reading and writing through them.

(import (scheme base) (scheme write) (brolga c))

(define (show . all) (for-each (lambda (x) (write x) (display " ")) all) (newline))
(define (fails? thunk) (guard (e (#t (error-object? e))) (thunk) #f))

(define block (c-allocate 32))

;; Each type at an odd offset, in C's memory and in a bytevector. No byte around it changes.
(for-each
 (lambda (row)
   (let ((type (car row)) (x (cadr row)) (bytes (make-bytevector 10 170)))
     (pointer-set! block type 1 x)
     (pointer-set! bytes type 1 x)
     (show type (c-sizeof type) (pointer-ref block type 1) (pointer-ref bytes type 1)
           (bytevector-u8-ref bytes 0) (bytevector-u8-ref bytes (+ 1 (c-sizeof type))))))
 '((bool #t) (int -2147483648) (unsigned 4294967295) (long -9223372036854775808)
   (int8 -128) (int16 -32768) (int32 2147483647) (int64 1152921504606846976)
   (uint8 255) (uint16 65535) (uint32 4294967295) (uint64 18446744073709551615)
   (size_t 9223372036854775808) (float 0.25) (double 1e300) (pointer #f) (string #f)))

(pointer-set! block 'string 0 "né")
(pointer-set! block 'pointer 8 (pointer+ block 16))
(pointer-set! block 'value 16 '(a list))
(let ((text (pointer-ref block 'pointer 0)))
  (show (pointer-ref block 'string 0) (pointer->string text) (pointer->bytevector text 4))
  (c-free text))
(show (pointer-ref (pointer-ref block 'pointer 8) 'value 0)
      (pointer=? block (pointer+ (pointer-ref block 'pointer 8) -16))
      (pointer-ref (pointer+ block 24) 'value -8))

(pointer-copy! block (bytevector 1 2 3 4) 4)
(pointer-copy! (pointer+ block 1) block 3)
(show (pointer->bytevector block 4) (pointer->bytevector #f 0) (pointer->string #f))
(show (pointer? block) (pointer? #f) (address->pointer 0) (pointer->address (address->pointer -1)))

(show (map fails?
           (list (lambda () (pointer-ref #f 'int 0))
                 (lambda () (pointer-ref 4096 'int 0))
                 (lambda () (pointer-ref block 'void 0))
                 (lambda () (pointer-ref block 'int 0.))
                 (lambda () (pointer-ref (bytevector 1 2 3) 'int 0))
                 (lambda () (pointer-ref (bytevector 1 2 3) 'int8 -1))
                 (lambda () (pointer-set! block 'uint8 0 256))
                 (lambda () (pointer-copy! (bytevector 1) block 2))
                 (lambda () (pointer->bytevector block -1))
                 (lambda () (c-allocate (expt 2 59))))))
(c-free block)
