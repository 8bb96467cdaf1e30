(import (scheme base) (scheme file) (scheme read) (scheme write) (lib report))

(define (write-bytes name . parts)
  (call-with-port (open-binary-output-file name)
    (lambda (port) (for-each (lambda (part) (write-bytevector part port)) parts))))

(define (read-all name read-one)
  (call-with-input-file name
    (lambda (port)
      (let loop ((items '()))
        (let ((item (read-one port)))
          (if (eof-object? item) (reverse items) (loop (cons item items))))))))

(with-output-to-file "é.txt" (lambda () (write '(a "λ")) (newline)))
(show (file-exists? "é.txt") (with-input-from-file "é.txt" read))
(call-with-output-file "é.txt" (lambda (port) (write-string "x" port)))
(show (read-all "é.txt" read-line))
(delete-file "é.txt")
(show (file-exists? "é.txt"))

;; A byte-order mark is skipped in text only.
(write-bytes "marked" #u8(#xEF #xBB #xBF 97))
(show (read-all "marked" read-char) (read-bytevector 9 (open-binary-input-file "marked")))

(write-bytes "broken" #u8(97 #xE9 98 #xF0 #x9F))
(show (map char->integer (read-all "broken" read-char))
      (map char->integer (string->list (car (read-all "broken" read-line)))))

;; A character and a CRLF that straddle two fillings of the buffer.
(for-each (lambda (tail)
            (write-bytes "long" (make-bytevector 32767 97) (string->utf8 tail))
            (show (map string-length (read-all "long" read-line))
                  (map string-length (read-all "long" (lambda (port) (read-string 32768 port))))))
          '("😀b" "\r\nb" "\rb"))

(show-errors (open-input-file "missing") (call-with-input-file "missing" read) (open-input-file ".")
             (open-output-file "missing/file") (delete-file "missing") (open-input-file 'name)
             (with-output-to-file "unmade" 1)
             (call-with-output-file "/dev/full" (lambda (port) (write 'a port))))
(show (file-exists? "unmade"))
