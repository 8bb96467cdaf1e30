;;; Small procedures are inlined, and loops become blocks.

(define (second list) (car (cdr list)))
;; small lacks: call
(define (small list) (second list))

(define (replaceable x) x)
(set! replaceable (read))
;; assigned has: call unknown
(define (assigned x) (replaceable x))

;; visits lacks: closure
;; visits lacks: call unknown
(define (visits items target) (for-each (lambda (item) (set-car! target item)) items))
;; visits-with has: call unknown
(define (visits-with procedure items) (for-each procedure items))

;; looping lacks: call
(define (looping items) (let loop ((rest items)) (if (pair? rest) (loop (cdr rest)) rest)))
;; recurring has: call walk
(define (recurring items) (let walk ((rest items)) (if (pair? rest) (list (walk (cdr rest))) rest)))

(define (at-even items) (if (pair? items) (at-odd (cdr items)) 'even))
(define (at-odd items) (if (pair? items) (at-even (cdr items)) 'odd))
;; Top-level procedures move into their caller only if they always return to one place.
;; one-place lacks: call
(define (one-place items) (list (at-even items)))
(define (descend t)
  (if (pair? t) (descend (if (caaar t) (cadar t) (if (cdadr t) (cdddr t) (cdaar t)))) t))
;; two-places has: call descend
(define (two-places a b) (cons (descend a) (descend b)))

(define (bulky t) (list (caar t) (cadr t) (cdar t) (cddr t) (caaar t) (cdddr t) (cadar t)))
;; too-large has: call bulky
(define (too-large a b) (cons (bulky a) (bulky b)))

;; The base case is tested before the call, so one call goes down two levels.
;; copy has: if pair? v2
(define (copy items) (if (pair? items) (cons (car items) (copy (cdr items))) '()))
;; heavy lacks: if pair? v1
(define (heavy t)
  (if (pair? t) (list (heavy (cdr t)) (caar t) (cadr t) (cdar t) (cddr t) (caaar t) (cdddr t)) t))

(define choose (case-lambda ((a) 'one) ((a b) 'two)))
;; known-clause has: return 'two
(define (known-clause) (choose 1 2))
;; no-clause lacks: return 'two
(define (no-clause) (choose 1 2 3))

(write (list small assigned visits visits-with looping recurring one-place two-places too-large copy
             heavy known-clause no-clause))
