;;; A tree-walking interpreter for a small functional language, running list and arithmetic programs.

(import (scheme base) (scheme cxr) (scheme write))

(define-record-type closure
  (make-closure parameters body environment)
  closure?
  (parameters closure-parameters)
  (body closure-body)
  (environment closure-environment))

(define (look-up name environment)
  (cond ((assq name environment) => cdr)
        (else (error "unbound variable" name))))

(define (extend environment names arguments)
  (if (null? names)
      environment
      (cons (cons (car names) (car arguments))
            (extend environment (cdr names) (cdr arguments)))))

(define (evaluate form environment)
  (define (operand n) (evaluate (list-ref form n) environment))
  (cond
   ((symbol? form) (look-up form environment))
   ((not (pair? form)) form)
   (else
    (case (car form)
      ((quote) (cadr form))
      ((if) (if (operand 1) (operand 2) (operand 3)))
      ((fn) (make-closure (cadr form) (caddr form) environment))
      ((rec)
       (let* ((binding (cons (cadr form) #f))
              (inner (cons binding environment)))
         (set-cdr! binding (evaluate (caddr form) inner))
         (evaluate (cadddr form) inner)))
      ((+) (+ (operand 1) (operand 2)))
      ((-) (- (operand 1) (operand 2)))
      ((*) (* (operand 1) (operand 2)))
      ((mod) (modulo (operand 1) (operand 2)))
      ((<) (< (operand 1) (operand 2)))
      ((=) (= (operand 1) (operand 2)))
      ((pair) (cons (operand 1) (operand 2)))
      ((head) (car (operand 1)))
      ((tail) (cdr (operand 1)))
      ((empty?) (null? (operand 1)))
      (else
       (let ((parts (map (lambda (part) (evaluate part environment)) form)))
         (call (car parts) (cdr parts))))))))

(define (call f arguments)
  (unless (closure? f) (error "not a function" f))
  (evaluate (closure-body f) (extend (closure-environment f) (closure-parameters f) arguments)))

(define programs
  '((rec choose (fn (n k)
                  (if (= k 0) 1 (if (= k n) 1 (+ (choose (- n 1) k) (choose (- n 1) (- k 1))))))
      (choose 22 11))
    (rec range (fn (from to) (if (< from to) (pair from (range (+ from 1) to)) '()))
      (rec keep (fn (wanted? items)
                  (if (empty? items)
                      '()
                      (if (wanted? (head items))
                          (pair (head items) (keep wanted? (tail items)))
                          (keep wanted? (tail items)))))
        (rec sum-primes (fn (items)
                          (if (empty? items)
                              0
                              (+ (head items)
                                 (sum-primes (keep (fn (n) (< 0 (mod n (head items)))) (tail items))))))
          (sum-primes (range 2 9000)))))
    (rec churn (fn (n seed) (if (= n 0) seed (churn (- n 1) (mod (+ (* seed 31) n) 1000003))))
      (churn 600000 1))))

(for-each (lambda (program)
            (write (evaluate program '()))
            (newline))
          programs)
