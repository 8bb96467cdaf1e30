;;; SRFI 60: integers as bits.

(define-library (srfi 60)
  (import (brolga core) (guile) (srfi 151) (brolga internal arguments))
  (export bitwise-and bitwise-ior bitwise-xor bitwise-not bitwise-if (rename bitwise-if bitwise-merge)
          arithmetic-shift bit-count bit-set? (rename any-bit-set? any-bits-set?) bit-field copy-bit
          first-set-bit (rename first-set-bit log2-binary-factors) integer-length
          (rename bit-field-replace copy-bit-field) (rename bit-field-rotate rotate-bit-field)
          (rename bit-field-reverse reverse-bit-field) integer->list list->integer booleans->integer
          logand logior logxor lognot logtest logbit? logcount ash)
  (begin
    (define-optional (integer->list n) ((size (integer-length n))) (reverse (bits->list n size)))
    (define (list->integer booleans) (list->bits (reverse booleans)))
    (define (booleans->integer . booleans) (list->integer booleans))))
