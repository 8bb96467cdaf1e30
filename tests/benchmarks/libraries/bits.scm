;;; Bitwise loops: a CRC, a 32-bit and a 64-bit xorshift generator, and queens on bit boards.

(import (scheme base) (scheme bitwise) (scheme write))

(define (crc32 size)
  (do ((i 0 (+ i 1))
       (crc #xffffffff
            (do ((bit 0 (+ bit 1))
                 (crc (bitwise-xor crc (bitwise-and i 255))
                      (bitwise-xor (arithmetic-shift crc -1)
                                   (bitwise-and #xedb88320 (- (bitwise-and crc 1))))))
                ((= bit 8) crc))))
      ((= i size) crc)))

(define (xorshift mask a b c steps)
  (do ((i 0 (+ i 1))
       (x 2463534242 (let* ((x (bitwise-xor x (bitwise-and (arithmetic-shift x a) mask)))
                            (x (bitwise-xor x (arithmetic-shift x (- b)))))
                       (bitwise-xor x (bitwise-and (arithmetic-shift x c) mask))))
       (ones 0 (+ ones (bit-count x))))
      ((= i steps) ones)))

(define (queens size)
  (let ((all (- (arithmetic-shift 1 size) 1)))
    (let place ((columns 0) (left 0) (right 0))
      (if (= columns all)
          1
          (let try
            ((free (bitwise-and all (bitwise-not (bitwise-ior columns left right)))) (total 0))
            (if (zero? free)
                total
                (let ((bit (bitwise-and free (- free))))
                  (try (bitwise-xor free bit)
                       (+ total (place (bitwise-ior columns bit)
                                       (arithmetic-shift (bitwise-ior left bit) 1)
                                       (arithmetic-shift (bitwise-ior right bit) -1)))))))))))

(write (list (crc32 4000000)
             (xorshift #xffffffff 13 17 5 10000000)
             (xorshift #xffffffffffffffff 13 7 17 500000)
             (queens 13)))
(newline)
