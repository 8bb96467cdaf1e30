;; The clauses of guard are those of cond.
(define (show x) (write x) (newline))

(define (classify condition)
  (guard (e ((and (pair? e) (assq 'a e)) => cdr)
            ((and (pair? e) (assq 'b e)))
            ((symbol? e) (define text (symbol->string e)) (values text))
            (else (list 'other e)))
    (define unused 0)
    (raise condition)))
(show (map classify '(((a . 1)) ((b . 2)) c 4)))
(show (guard (outer (#t (list 'outer outer))) (guard (inner) (raise 1))))
(show (call-with-values (lambda () (guard (e (#f 0)) (values 1 2))) list))
