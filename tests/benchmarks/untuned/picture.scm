;;; Blurs a grey image, finds its edges, packs it by runs and encodes that in base 64: bytevectors.

(import (scheme base) (scheme write))

(define width 640)
(define height 480)

(define (make-image shade)
  (let ((image (make-bytevector (* width height))))
    (do ((y 0 (+ y 1))) ((= y height) image)
      (do ((x 0 (+ x 1))) ((= x width))
        (bytevector-u8-set! image (+ x (* y width)) (max 0 (min 255 (shade x y))))))))

(define (pixel image x y)
  (bytevector-u8-ref image (+ (modulo x width) (* (modulo y height) width))))

(define (convolve image weights divisor)
  (make-image (lambda (x y)
                (do ((i 0 (+ i 1))
                     (sum 0 (+ sum (* (vector-ref weights i)
                                      (pixel image (+ x (remainder i 3) -1) (+ y (quotient i 3) -1))))))
                    ((= i 9) (quotient sum divisor))))))

(define (pack image)
  (let ((port (open-output-bytevector)))
    (let loop ((start 0) (end 1))
      (cond ((= start (bytevector-length image)) (get-output-bytevector port))
            ((and (< end (bytevector-length image)) (< (- end start) 255)
                  (= (bytevector-u8-ref image start) (bytevector-u8-ref image end)))
             (loop start (+ end 1)))
            (else (write-u8 (- end start) port)
                  (write-u8 (bytevector-u8-ref image start) port)
                  (loop end (+ end 1)))))))

(define alphabet "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/")

(define (base-64 bytes)
  (define (byte i) (if (< i (bytevector-length bytes)) (bytevector-u8-ref bytes i) 0))
  (let ((port (open-output-string)))
    (do ((i 0 (+ i 3))) ((>= i (bytevector-length bytes)) (get-output-string port))
      (let ((group (+ (* 65536 (byte i)) (* 256 (byte (+ i 1))) (byte (+ i 2)))))
        (for-each (lambda (place) (write-char (string-ref alphabet (modulo (quotient group place) 64)) port))
                  '(262144 4096 64 1))))))

(do ((frame 0 (+ frame 1))) ((= frame 6))
  (let* ((rings (make-image (lambda (x y) (modulo (quotient (+ (* x x) (* y y)) (+ 90 frame)) 300))))
         (edges (convolve (convolve rings '#(1 2 1 2 4 2 1 2 1) 16) '#(0 -1 0 -1 4 -1 0 -1 0) 1))
         (text (base-64 (pack edges))))
    (write (list (string-length text) (substring text 1000 1016)))
    (newline)))
