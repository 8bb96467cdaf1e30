(use-modules (srfi srfi-1) (srfi srfi-2) (ice-9 match) (ice-9 hash-table))

(define needs
  (alist->hash-table
   '(("app" "gui" "net") ("gui" "font" "core") ("net" "tls" "core") ("tls" "core") ("font") ("core"))))

(define (build-order target)
  (define state (make-hash-table))
  (let visit ((name target) (order '()))
    (case (hash-ref state name 'new)
      ((done) order)
      ((open) (throw 'cycle name))
      (else (hash-set! state name 'open)
            (let ((order (fold visit order (hash-ref needs name '()))))
              (hash-set! state name 'done)
              (cons name order))))))

(display (string-join (reverse (build-order "app")) " -> "))
(newline)

(define (users name)
  (hash-fold (lambda (key value found) (if (member name value) (cons key found) found)) '() needs))

(write (users "core"))
(write (and-let* ((deps (hash-ref needs "net")) ((pair? deps)) (first (car deps))) (string-upcase first)))
(newline)

(hash-set! needs "core" '("app"))
(catch 'cycle (lambda () (build-order "app")) (match-lambda* ((_ name) (format #t "cycle at ~a~%" name))))

(hash-remove! needs "font")
(write (list (hash-get-handle needs "tls") (hash-get-handle needs "font")
             (lset-union equal? '(1 2) '(2 3)) (lset-difference eqv? '(1 2 3) '(2))
             (assq-remove! (list (cons 'a 1) (cons 'b 2)) 'a)))
(newline)
