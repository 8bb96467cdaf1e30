(use-modules (srfi srfi-17))

(define depth (make-fluid 0))
(define verbose? (make-parameter #f))
(define on-change (make-hook 2))
(define colour (make-object-property))

(define (log . parts)
  (when (verbose?)
    (display (make-string (* 2 (fluid-ref depth)) #\space))
    (for-each display parts)
    (newline)))

(define (traced-sum tree)
  (log "visit " tree)
  (if (pair? tree)
      (with-fluids ((depth (1+ (fluid-ref depth)))) (apply + (map traced-sum tree)))
      tree))

(display (parameterize ((verbose? #t)) (traced-sum '(1 (2 3)))))
(newline)

(define cell
  (let ((value 0))
    (make-procedure-with-setter (lambda () value)
                                (lambda (new) (run-hook on-change value new) (set! value new)))))

(add-hook! on-change (lambda (old new) (format #t "~a => ~a~%" old new)))
(set! (cell) 5)
(set! (cell) (1+ (cell)))

(define key (list 'thing))
(set! (colour key) 'red)
(set! (car key) 'other)
(display (list (colour key) (colour (list 'other)) key))

(define n 0)
(while #t
  (set! n (1+ n))
  (if (odd? n) (continue))
  (if (> n 6) (break))
  (display n))
(display (with-output-to-string (lambda () (write 'a) (write "b") (write #:c))))
(newline)
