;;; Infers the types of many generated terms, by unification. Ill-typed ones throw.

(use-modules (ice-9 match) (srfi srfi-1) (srfi srfi-9))

(define-record-type <unknown> (make-unknown link) unknown? (link link set-link!))
(define (fresh) (make-unknown #f))

(define (resolve type)
  (if (and (unknown? type) (link type)) (resolve (link type)) type))

(define (occurs? unknown type)
  (match (resolve type)
    ((_ . parts) (any (lambda (part) (occurs? unknown part)) parts))
    (other (eq? other unknown))))

(define (unify! a b)
  (match (cons (resolve a) (resolve b))
    (((? unknown? a) . b)
     (cond ((eq? a b))
           ((occurs? a b) (throw 'type-error 'infinite))
           (else (set-link! a b))))
    ((a . (? unknown? b)) (unify! b a))
    (((head . as) . (other . bs))
     (unless (eq? head other) (throw 'type-error 'mismatch))
     (for-each unify! as bs))))

(define* (infer term #:optional (scope '()))
  (match term
    ((? number?) '(int))
    ((? symbol?) (assq-ref scope term))
    (('lambda name body)
     (let ((parameter (fresh)))
       `(-> ,parameter ,(infer body (acons name parameter scope)))))
    (('let name value body) (infer body (acons name (infer value scope) scope)))
    (('pair a b) `(* ,(infer a scope) ,(infer b scope)))
    (('first pair)
     (let ((part (fresh)))
       (unify! (infer pair scope) `(* ,part ,(fresh)))
       part))
    ((operator operand)
     (let ((result (fresh)))
       (unify! (infer operator scope) `(-> ,(infer operand scope) ,result))
       result))))

(define (size type)
  (match (resolve type)
    ((_ . parts) (fold + 1 (map size parts)))
    (_ 1)))

(define seed 7)
(define (next-below limit)
  (set! seed (modulo (+ (* seed 1103515245) 12345) 2147483648))
  (modulo (ash seed -8) limit))

(define (make-term depth names)
  (define (part) (make-term (1- depth) names))
  (define (pick) (list-ref names (next-below (length names))))
  (define name (vector-ref #(a b c d e f g) depth))
  (case (if (zero? depth) 0 (next-below 12))
    ((0) (if (null? names) depth (pick)))
    ((1 2 3 4) `(lambda ,name ,(make-term (1- depth) (cons name names))))
    ((5 6) (let ((value (part))) `(let ,name ,value ,(make-term (1- depth) (cons name names)))))
    ((7 8) (let* ((a (part)) (b (part))) `(pair ,a ,b)))
    ((9) `(first ,(part)))
    (else (if (null? names) (part) (let ((operator (pick))) (list operator (part)))))))

(define outcomes (make-hash-table))
(define (count! key amount) (hashq-set! outcomes key (+ amount (hashq-ref outcomes key 0))))

(do ((round 0 (1+ round))) ((= round 150000))
  (catch 'type-error
    (lambda ()
      (count! 'total-size (size (infer (make-term 6 '()))))
      (count! 'typed 1))
    (lambda (key reason) (count! reason 1))))

(for-each (lambda (key) (simple-format #t "~a: ~a\n" key (hashq-ref outcomes key)))
          '(typed total-size mismatch infinite))
