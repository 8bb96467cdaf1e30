;;; Binary input and output, with the port first.

(define-library (ice-9 binary-ports)
  (import (brolga core) (guile))
  (export eof-object (rename read-u8 get-u8) (rename peek-u8 lookahead-u8) get-bytevector-n
          get-bytevector-all put-u8 put-bytevector (rename open-input-bytevector open-bytevector-input-port)
          open-bytevector-output-port call-with-output-bytevector call-with-input-bytevector
          get-bytevector-n!)
  (begin
    (define (get-bytevector-n port count) (read-bytevector count port))
    (define (get-bytevector-all port) (read-bytevector most-positive-fixnum port))
    (define (get-bytevector-n! port bytes start count) (read-bytevector! bytes port start (+ start count)))
    (define (call-with-input-bytevector bytes receiver) (receiver (open-input-bytevector bytes)))
    (define (put-u8 port byte) (write-u8 byte port))

    (define* (put-bytevector port bytes #:optional (start 0) (count (- (bytevector-length bytes) start)))
      (write-bytevector bytes port start (+ start count)))

    (define (open-bytevector-output-port)
      (let ((port (open-output-bytevector)))
        (values port
                (lambda ()
                  (let ((new (get-output-bytevector port)))
                    (%runtime "discard_gathered" port)
                    new)))))

    (define (call-with-output-bytevector receiver)
      (let ((port (open-output-bytevector)))
        (receiver port)
        (get-output-bytevector port)))))
