;;; Making lists, telling their shapes, and cutting and joining them.

(define (xcons tail head) (cons head tail))

(define cons*
  (case-lambda
    ((a b) (cons a b))
    ((a b c) (cons a (cons b c)))
    ((a b c d) (cons a (cons b (cons c d))))
    ((head . rest)
     (let chain ((head head) (rest rest))
       (if (null? rest) head (cons head (chain (car rest) (cdr rest))))))))

(define (list-tabulate size element-at)
  (do ((index (- (check-count 'list-tabulate size) 1) (- index 1))
       (items '() (cons (element-at index) items)))
      ((< index 0) items)))

(define-optional (iota size) ((start 0) (step 1))
  (list-tabulate (check-count 'iota size) (lambda (index) (%+ start (%* index step)))))

(define (circular-list . items)
  (unless (null? items)
    (set-cdr! (last-pair items) items))
  items)

;;; Shapes

(define (proper-list? x) (list? x))
(define (not-pair? x) (not (pair? x)))

(define (circular-list? x)
  (let race ((slow x) (fast x))
    (and (pair? fast)
         (pair? (cdr fast))
         (or (eq? (cdr slow) (cddr fast)) (race (cdr slow) (cddr fast))))))

(define (dotted-list? x) (not (or (list? x) (circular-list? x))))
(define (length+ items) (and (not (circular-list? items)) (length items)))

(define (null-list? items)
  (check-list-tail 'null-list? items)
  (null? items))

(define (list= same? . lists)
  (define (two-equal? as bs)
    (or (eq? as bs)
        (and (pair? as) (pair? bs) (same? (car as) (car bs)) (two-equal? (cdr as) (cdr bs)))))
  (or (null? lists) (chained? two-equal? (car lists) (cdr lists))))

;;; Selectors

(define (first items) (%car items))
(define (second items) (%car (%cdr items)))
(define (third items) (%car (%cdr (%cdr items))))
(define (fourth items) (car (list-pair-at 'fourth items 3)))
(define (fifth items) (car (list-pair-at 'fifth items 4)))
(define (sixth items) (car (list-pair-at 'sixth items 5)))
(define (seventh items) (car (list-pair-at 'seventh items 6)))
(define (eighth items) (car (list-pair-at 'eighth items 7)))
(define (ninth items) (car (list-pair-at 'ninth items 8)))
(define (tenth items) (car (list-pair-at 'tenth items 9)))
(define (car+cdr pair) (values (%car pair) (%cdr pair)))

(define (last-pair items)
  (let loop ((pair items))
    (if (pair? (%cdr pair)) (loop (cdr pair)) pair)))

(define (last items) (car (last-pair (%check 'pair items))))

;;; Cutting

(define (raise-too-short who items count)
  (raise-error who (phrase "expected a list of at least " count " elements, but got") items))

(define (prefix-of who items count)
  (let loop ((rest items) (left (check-count who count)))
    (cond ((eq? left 0) '())
          ((pair? rest) (cons (car rest) (loop (cdr rest) (%fx- left 1))))
          (else (raise-too-short who items count)))))

(define (tail-of who items count)
  (let loop ((rest items) (left (check-count who count)))
    (cond ((eq? left 0) rest)
          ((pair? rest) (loop (cdr rest) (%fx- left 1)))
          (else (raise-too-short who items count)))))

(define (take items count) (prefix-of 'take items count))
(define (drop items count) (tail-of 'drop items count))
(define (split-at items count) (values (prefix-of 'split-at items count) (drop items count)))

(define (take! items count)
  (cond ((eq? (check-count 'take! count) 0) '())
        (else (set-cdr! (list-pair-at 'take! items (- count 1)) '()) items)))

;; How many pairs come before the last `count`.
(define (length-but who items count)
  (do ((rest (tail-of who items count) (cdr rest)) (size 0 (+ size 1)))
      ((not (pair? rest)) size)))

(define (take-right items count) (drop items (length-but 'take-right items count)))
(define (drop-right items count) (take items (length-but 'drop-right items count)))
(define (drop-right! items count) (take! items (length-but 'drop-right! items count)))

;;; Joining

(define (concatenate lists)
  (check-proper-list 'concatenate lists)
  (if (null? lists) '() (%runtime "append_all" lists)))

(define (concatenate! lists) (reduce-right append! '() lists))

(define append!
  (case-lambda
    ((front back)
     (cond ((null? front) back)
           (else (set-cdr! (last-pair (%check 'pair front)) back) front)))
    (lists (concatenate! lists))))

(define (append-reverse items tail)
  (fold-list append-reverse (x items) (result tail) (cons x result)))

(define (zip items . others) (apply map list items others))
(define (unzip1 rows) (map first rows))
(define (unzip2 rows) (values (map first rows) (map second rows)))
(define (unzip3 rows) (values (map first rows) (map second rows) (map third rows)))

(define (unzip4 rows)
  (values (map first rows) (map second rows) (map third rows) (map fourth rows)))

(define (unzip5 rows)
  (values (map first rows) (map second rows) (map third rows) (map fourth rows) (map fifth rows)))
