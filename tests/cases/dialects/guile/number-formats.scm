(use-modules (ice-9 format) (rnrs bytevectors))

(for-each (lambda (x) (format #t "[~g] [~,3g] [~12,4,1g]~%" x x x))
          '(0.0 0.05 0.5 999.9 12345.678 -7))
(format #t "~,2i ~,2,,2e ~,3,2,-1e ~@:r ~65c~%" 1.5-2.25i 1234.5 1234.5 49)
(format #t "~{~}~%" "<~a>" '(1 2))

(define bytes (make-bytevector 12 0))

(for-each (lambda (x)
            (bytevector-ieee-double-set! bytes 0 x (endianness big))
            (bytevector-ieee-single-native-set! bytes 8 x)
            (write (list (bytevector->sint-list bytes 'big 4)
                         (bytevector-ieee-double-ref bytes 0 'big)
                         (bytevector-ieee-single-native-ref bytes 8)))
            (newline))
          '(0.1 -0.0 1e-40 5e-324 1e300 -inf.0 16777217.0 0.99999999))

(write (list (modulo-expt 3 -2 11) (false-if-exception (modulo-expt 2 -1 4))))
(newline)
