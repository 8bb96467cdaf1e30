;; A loaded file and the program see each other's definitions.
(define (show x) (write x) (newline))
(define (save file . forms)
  (with-output-to-file file (lambda () (for-each show forms))))

(define total 1)
(define-syntax add! (syntax-rules () ((_ n) (set! total (+ total n)))))
(save "more.scm" '(define (double x) (* 2 x)) '(add! (double 5)) '(show (list 'loaded total)))
(load "more.scm")
(show (double total))

(save "program.scm"
      '(define-library (tiny) (import (scheme base)) (export one) (begin (define one 1)))
      '(import (tiny))
      '(define two (+ one one)))
(let ((own (environment '(scheme base))))
  (load "program.scm" own)
  (show (eval 'two own)))

(show (guard (e ((file-error? e) 'file-error)) (load "absent.scm")))
(with-output-to-file "open.scm" (lambda () (display "(car")))
(show (guard (e ((read-error? e) 'read-error)) (load "open.scm")))
