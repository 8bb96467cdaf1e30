;;; The common part of SRFI 60: integers as bits.

(define-library (srfi 60)
  (import (guile) (srfi 151))
  (export bitwise-and bitwise-ior bitwise-xor bitwise-not bitwise-if arithmetic-shift bit-count bit-set?
          bit-field copy-bit first-set-bit integer-length logand logior logxor lognot logtest logbit?
          logcount ash))
