;;; Goes before each program that Gambit compiles: the usual safe declarations, then the parts of
;;; R7RS that benchmarks use and Gambit 4.9.3 lacks.

(declare (standard-bindings) (extended-bindings) (block))

(define-macro (let*-values bindings . body)
  (if (null? bindings)
      `(let () ,@body)
      `(receive ,@(car bindings) (let*-values ,(cdr bindings) ,@body))))

;; One binding only, which needs no renaming.
(define-macro (let-values bindings . body)
  (apply (lambda (binding) `(receive ,@binding ,@body)) bindings))

;; Gambit's own way to catch. A condition that no clause takes is raised again from the `guard`.
(define-macro (guard specification . body)
  (let ((variable (car specification)) (clauses (cdr specification)))
    `(with-exception-catcher
      (lambda (,variable) (cond ,@clauses ,@(if (assq 'else clauses) '() `((else (abort ,variable))))))
      (lambda () ,@body))))
