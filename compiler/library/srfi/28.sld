;;; SRFI 28: basic format strings.

(define-library (srfi 28)
  (import (brolga core))
  (export format)
  (begin
    (define (format template . objects)
      (let ((port (open-output-string)) (size (%string-length template)))
        (let loop ((i 0) (objects objects))
          (define (print-next print)
            (when (null? objects)
              (raise-error 'format "too few arguments for the template" template))
            (print (car objects) port)
            (loop (+ i 2) (cdr objects)))
          (cond ((= i size) (get-output-string port))
                ((not (eq? (string-ref template i) #\~))
                 (write-char (string-ref template i) port)
                 (loop (+ i 1) objects))
                (else
                 (case (and (< (+ i 1) size) (string-ref template (+ i 1)))
                   ((#\a #\A) (print-next display))
                   ((#\s #\S) (print-next write))
                   ((#\%) (newline port) (loop (+ i 2) objects))
                   ((#\~) (write-char #\~ port) (loop (+ i 2) objects))
                   (else (raise-error 'format "expected a, s, % or ~ after each ~ in"
                                      template))))))))))
