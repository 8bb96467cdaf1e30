(import (scheme base) (scheme write) (scheme read) (lib report))

(define (read-text text) (read (open-input-string text)))

(show (read-text "(a \"b\" #\\c 1.5 #x10 #t #(d) #u8(1) . e)") (read-text "`(a ,b ,@c)")
      (read-text " ; comment\n #| block |# #;(datum) "))
(show (read-text "#0=(a . #0#)") (read-text "#0=#(a #1=(#0# . #1#))") (read-text "#0='#0#"))
(let ((pair (read-text "(#1=(a) . #1#)")))
  (show (eq? (car pair) (cdr pair))))

(let ((port (open-input-string "Ab #!fold-case Cd Ef(g) λ\nrest")))
  (show (read port) (read port) (read port) (peek-char port) (read port) (read-string 2 port)
        (read-line port) (read-line port) (read port)))

;; The console
(show (read) (read-char) (read-line) (read-u8) (read) (read) (read-char))

(show-errors (read-text "(a") (read-text ")") (read-text "\"a") (read-text "#1#")
             (read (open-input-bytevector #u8())) (read 'port))
