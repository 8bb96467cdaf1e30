;;; Hindley-Milner type inference by unification: records that are changed, and association lists.

(import (scheme base) (scheme cxr) (scheme write))

(define-record-type variable (new-variable link level) variable? (link link set-link!) (level level set-level!))

(define (resolve type) (if (and (variable? type) (link type)) (resolve (link type)) type))

(define (bind! variable type)
  (let visit ((part (resolve type)))
    (cond ((eq? part variable) (raise 'infinite))
          ((variable? part) (set-level! part (min (level part) (level variable))))
          ((pair? part) (for-each (lambda (inner) (visit (resolve inner))) (cdr part)))))
  (set-link! variable type))

(define (unify! a b)
  (let ((a (resolve a)) (b (resolve b)))
    (cond ((eq? a b))
          ((variable? a) (bind! a b))
          ((variable? b) (bind! b a))
          ((and (pair? a) (pair? b) (eq? (car a) (car b))) (for-each unify! (cdr a) (cdr b)))
          (else (raise 'mismatch)))))

(define (instantiate type generic-above depth)
  (define copies '())
  (let copy ((type type))
    (let ((type (resolve type)))
      (cond ((pair? type) (cons (car type) (map copy (cdr type))))
            ((not (and (variable? type) (> (level type) generic-above))) type)
            ((assq type copies) => cdr)
            (else (set! copies (cons (cons type (new-variable #f depth)) copies))
                  (cdar copies))))))

(define (infer form names depth)
  (define (fresh) (new-variable #f depth))
  (cond ((number? form) 'int)
        ((symbol? form) (let ((entry (assq form names))) (instantiate (cadr entry) (caddr entry) depth)))
        ((eq? (car form) 'fn)
         (let ((parameter (fresh)))
           `(-> ,parameter ,(infer (caddr form) `((,(cadr form) ,parameter 1000) ,@names) depth))))
        ((eq? (car form) 'let)
         (let ((type (infer (caddr form) names (+ depth 1))))
           (infer (cadddr form) `((,(cadr form) ,type ,depth) ,@names) depth)))
        ((eq? (car form) 'pair) `(pair ,(infer (cadr form) names depth) ,(infer (caddr form) names depth)))
        (else (let ((result (fresh)))
                (unify! (infer (car form) names depth) `(-> ,(infer (cadr form) names depth) ,result))
                result))))

(define (size type)
  (let ((type (resolve type)))
    (if (pair? type) (apply + 1 (map size (cdr type))) 1)))

(define programs
  '((let compose (fn f (fn g (fn x (f (g x)))))
      (let twin (fn x (pair x x))
        (let four ((compose twin) twin) (((compose four) four) (pair 1 compose)))))
    (fn x (x x))
    (let s (fn f (fn g (fn x ((f x) (g x))))) (let k (fn a (fn b a)) (pair ((s k) k) (((s k) k) 1))))
    (let apply-to-one (fn f (f 1)) (apply-to-one 2))))

(define (check form) (guard (fault (#t fault)) (size (infer form '() 0))))

(do ((round 0 (+ round 1)) (results '() (map check programs)))
    ((= round 30000) (write results) (newline)))
