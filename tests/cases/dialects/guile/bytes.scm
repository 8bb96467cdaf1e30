(use-modules (rnrs bytevectors) (ice-9 binary-ports) (srfi srfi-1) (srfi srfi-60))

(define crc-table
  (list->vector
   (map (lambda (n)
          (fold (lambda (_ c) (if (logtest c 1) (logxor #xedb88320 (ash c -1)) (ash c -1))) n (iota 8)))
        (iota 256))))

(define (crc32 bytes)
  (logxor #xffffffff
          (fold (lambda (byte crc) (logxor (vector-ref crc-table (logand (logxor crc byte) 255)) (ash crc -8)))
                #xffffffff
                (bytevector->u8-list bytes))))

(define (packet text)
  (let* ((body (string->utf8 text)) (header (make-bytevector 6 0)))
    (bytevector-u16-set! header 0 (bytevector-length body) (endianness big))
    (bytevector-u32-set! header 2 (crc32 body) (endianness little))
    (call-with-output-bytevector (lambda (port) (put-bytevector port header) (put-bytevector port body)))))

(define sent (packet "naive"))
(write sent)
(newline)

(let* ((port (open-bytevector-input-port sent))
       (header (get-bytevector-n port 6))
       (body (get-bytevector-all port)))
  (write (list (bytevector-u16-ref header 0 (endianness big))
               (number->string (bytevector-u32-ref header 2 (endianness little)) 16)
               (utf8->string body)
               (eof-object? (get-u8 port)))))
(newline)
(write (list (char->integer #\A) (integer->char 10) (char-upcase #\a) (string->list "a b") (bit-count 7)))
(newline)
