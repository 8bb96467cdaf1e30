(use-modules (ice-9 rdelim) (ice-9 textual-ports) (ice-9 pretty-print) (srfi srfi-1))

(define file "scores.tmp")

(with-output-to-file file
  (lambda ()
    (for-each (lambda (row) (write row) (newline))
              '((ada (scores 90 85) #:active #t) (bob (scores 70) #:active #f)))))

(let ((port (open-file file "a")))
  (put-string port "(cy (scores))\n")
  (close-port port))

(define (read-all port)
  (let ((datum (read port))) (if (eof-object? datum) '() (cons datum (read-all port)))))

(define rows (call-with-input-file file read-all))

(for-each (lambda (row)
            (let ((scores (assq-ref (filter pair? row) 'scores)))
              (pretty-print (list (first row)
                                  (if (null? scores) 'absent (/ (apply + scores) (length scores)))
                                  (and=> (memq #:active row) cadr)))))
          rows)

(display (string-length (call-with-input-file file get-string-all)))
(newline)
(delete-file file)
(display (file-exists? file))
(catch 'system-error
  (lambda () (open-input-file file))
  (lambda args (format #t " ~a~%" (strerror (system-error-errno args)))))

(define formula '(let ((x 6)) (* x (1+ x))))
(display (list (eval formula (interaction-environment)) (primitive-eval '(string-append "a" "b"))))
(newline)

(with-output-to-file file (lambda () (display "kept")))
(copy-file file "copy.tmp")
(write (list (call-with-input-file "copy.tmp" get-string-all)
             (catch 'system-error
               (lambda () (copy-file "absent.tmp" "copy.tmp"))
               (lambda args (strerror (system-error-errno args))))
             (call-with-input-file "copy.tmp" get-string-all)))
(newline)
(for-each delete-file (list file "copy.tmp"))
