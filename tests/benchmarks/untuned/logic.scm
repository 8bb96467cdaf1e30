;;; A small logic language with lazy streams of answers, running `append` backwards and a permutation.

(import (scheme base) (scheme lazy) (scheme write))

;; The field can change, so that no system may take two unknowns of one name for the same.
(define-record-type unknown (make-unknown name) unknown? (name unknown-name rename-unknown!))

(define (walk term bindings)
  (let ((entry (and (unknown? term) (assq term bindings))))
    (if entry (walk (cdr entry) bindings) term)))

(define (unify a b bindings)
  (let ((a (walk a bindings)) (b (walk b bindings)))
    (cond ((eqv? a b) bindings)
          ((unknown? a) (cons (cons a b) bindings))
          ((unknown? b) (cons (cons b a) bindings))
          ((and (pair? a) (pair? b))
           (let ((more (unify (car a) (car b) bindings))) (and more (unify (cdr a) (cdr b) more))))
          (else #f))))

(define (resolve term bindings)
  (let ((term (walk term bindings)))
    (if (pair? term) (cons (resolve (car term) bindings) (resolve (cdr term) bindings)) term)))

;; A stream is a promise of the empty list, or of a pair of an answer and a stream.
(define nothing (delay '()))

(define (chain first second)
  (delay-force (let ((start (force first)))
                 (if (null? start) second (delay (cons (car start) (chain (cdr start) second)))))))

(define (feed stream goal)
  (delay-force (let ((start (force stream)))
                 (if (null? start) nothing (chain (goal (car start)) (feed (cdr start) goal))))))

(define (same a b)
  (lambda (bindings) (let ((more (unify a b bindings))) (if more (delay (cons more nothing)) nothing))))

(define (either a b) (lambda (bindings) (chain (a bindings) (delay-force (b bindings)))))

(define-syntax all
  (syntax-rules ()
    ((_ () goal) goal)
    ((_ () goal more ...) (lambda (bindings) (feed (goal bindings) (lambda (next) ((all () more ...) next)))))
    ((_ (name ...) goal ...) (lambda (bindings) (let ((name (make-unknown 'name)) ...) ((all () goal ...) bindings))))))

(define (joined front back whole)
  (either (all () (same front '()) (same back whole))
          (all (head tail rest) (same whole (cons head rest)) (same front (cons head tail))
               (joined tail back rest))))

(define (shuffled items result)
  (either (all () (same items '()) (same result '()))
          (all (front head back others tail)
               (joined front (cons head back) items) (joined front back others)
               (same result (cons head tail)) (shuffled others tail))))

(let ((answer (make-unknown 'answer)))
  (let loop ((stream ((shuffled '(a b c d e f g h) answer) '())) (count 0) (last #f))
    (let ((start (force stream)))
      (if (null? start)
          (begin (write (list count last)) (newline))
          (loop (cdr start) (+ count 1) (resolve answer (car start)))))))
