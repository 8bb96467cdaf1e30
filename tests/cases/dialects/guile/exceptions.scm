(use-modules (ice-9 exceptions))

(define-exception-type &http-error &error
  make-http-error http-error?
  (status http-error-status))

(define (fetch path)
  (cond ((string=? path "/") "home")
        ((string=? path "/secret")
         (raise-exception (make-exception (make-http-error 403)
                                          (make-exception-with-message "forbidden")
                                          (make-exception-with-irritants (list path)))))
        ((string=? path "/bug") (vector-ref (vector) 1))
        ((string=? path "/zero") (/ 1 0))
        ((string=? path "/plain") (raise-exception 'plain))
        (else (error "no route for" path))))

(define (describe e)
  (cond ((http-error? e) (list (http-error-status e) (exception-message e) (exception-irritants e)))
        ((not (exception? e)) (list 'object e))
        (else (list (exception-kind e) (error? e)))))

(for-each (lambda (path)
            (write (with-exception-handler describe (lambda () (fetch path)) #:unwind? #t))
            (newline))
          '("/" "/secret" "/bug" "/zero" "/plain" "/other"))

(display (with-exception-handler (lambda (e) 10)
           (lambda () (+ 1 (raise-exception 'more #:continuable? #t)))))
(display (guard (e ((symbol? e) e) ((error? e) 'error)) (fetch "/zero")))
(display (false-if-exception (fetch "/nowhere")))
(newline)

(catch 'retry
  (lambda ()
    (with-throw-handler 'retry
      (lambda () (throw 'retry 1 2))
      (lambda (key . args) (format #t "seen ~a first~%" args))))
  (lambda (key a b) (format #t "~a: ~a~%" key (+ a b))))
(catch #t (lambda () (scm-error 'custom "here" "bad ~a" '(thing) #f)) (lambda all (write all)))
(newline)
