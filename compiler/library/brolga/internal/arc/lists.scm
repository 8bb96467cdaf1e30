;;; Pairs, lists and queues.

(define arc:cons cons)

(define (arc:car x)
  (cond ((pair? x) (car x))
        ((nil? x) #f)
        (else (raise-not-a-list "car" x))))

(define (arc:cdr x)
  (cond ((pair? x) (cdr x))
        ((nil? x) #f)
        (else (raise-not-a-list "cdr" x))))

(define (arc:caar x) (arc:car (arc:car x)))
(define (arc:cadr x) (arc:car (arc:cdr x)))
(define (arc:cddr x) (arc:cdr (arc:cdr x)))
(define (arc:carif x) (if (pair? x) (car x) x))
(define (arc:caris x first) (and (pair? x) (is? (car x) first)))
(define (arc:consif x xs) (if (true? x) (cons x xs) xs))
(define (arc:single x) (and (pair? x) (nil? (cdr x))))

(define (arc:scar x value)
  (if (string? x) (string-set! x 0 value) (set-car! x value))
  value)

(define (arc:scdr x value)
  (if (string? x) (arc:err "Can't set cdr of a string" x) (set-cdr! x value))
  value)

(define arc:list
  (case-lambda
    (() #f)
    ((a) (cons a #f))
    ((a b) (cons a (cons b #f)))
    ((a b c) (cons a (cons b (cons c #f))))
    ((a b c d) (cons a (cons b (cons c (cons d #f)))))
    (all (arc-list all))))

(define arc:copylist arc-list)

(define (arc:rev xs)
  (let loop ((xs xs) (reversed #f))
    (if (true? xs) (loop (arc:cdr xs) (cons (car xs) reversed)) reversed)))

(define (arc:join . lists)
  (let next ((xs #f) (lists lists))
    (if (true? xs)
        (cons (arc:car xs) (next (cdr xs) lists))
        (and (pair? lists) (next (car lists) (cdr lists))))))

(define (arc:last xs)
  (if (true? (arc:cdr xs)) (arc:last (cdr xs)) (arc:car xs)))

(define (arc:firstn count xs)
  (cond ((nil? count) xs)
        ((and (> count 0) (true? xs)) (cons (arc:car xs) (arc:firstn (- count 1) (cdr xs))))
        (else #f)))

(define (arc:nthcdr count xs)
  (if (and (true? count) (> count 0)) (arc:nthcdr (- count 1) (arc:cdr xs)) xs))

(define-optional (arc:tuples xs) ((size 2))
  (and (true? xs) (cons (arc:firstn size xs) (arc:tuples (arc:nthcdr size xs) size))))

(define-optional (arc:pair xs) ((combine arc:list))
  (cond ((nil? xs) #f)
        ((nil? (arc:cdr xs)) (arc:list (arc:list (car xs))))
        (else (let ((first (call combine (car xs) (arc:cadr xs))))
                (cons first (arc:pair (cddr xs) combine))))))

(define (arc:intersperse separator xs)
  (and (true? xs)
       (cons (arc:car xs) (arc:mappend (lambda (x) (list separator x)) (cdr xs)))))

(define (arc:assoc key entries)
  (and (pair? entries)
       (if (arc:caris (car entries) key) (car entries) (arc:assoc key (cdr entries)))))

(define (arc:alref entries key) (arc:cadr (arc:assoc key entries)))

;;; Mapping and folding

(define (arc:map1 f xs)
  (let loop ((xs xs))
    (and (true? xs)
         (let ((first (call f (arc:car xs))))
           (cons first (loop (cdr xs)))))))

(define (arc:mappend f . sequences)
  (concatenation (items (apply arc:map f sequences))))

(define (arc:trues f xs)
  (and (true? xs)
       (let ((first (call f (arc:car xs))))
         (arc:consif first (arc:trues f (cdr xs))))))

;; With fewer than two elements, `f` is called on those that there are.
(define (arc:reduce f xs)
  (if (true? (arc:cdr xs))
      (let loop ((result (car xs)) (rest (cdr xs)))
        (if (true? rest) (loop (call f result (arc:car rest)) (cdr rest)) result))
      (arc:apply f xs)))

(define (arc:rreduce f xs)
  (if (true? (arc:cddr xs)) (call f (car xs) (arc:rreduce f (cdr xs))) (arc:apply f xs)))

(define (arc:reclist f xs)
  (and (true? xs) (either (call f xs) (arc:reclist f (arc:cdr xs)))))

;; Arc's `or` of two expressions.
(define-syntax either
  (syntax-rules ()
    ((_ first second) (let ((value first)) (if (true? value) value second)))))

(define (arc:retrieve count test xs)
  (cond ((nil? count) (arc:keep test xs))
        ((or (<= count 0) (nil? xs)) #f)
        ((true? (call test (arc:car xs))) (cons (car xs) (arc:retrieve (- count 1) test (cdr xs))))
        (else (arc:retrieve count test (cdr xs)))))

;;; Lists as sets

(define-optional (arc:adjoin x xs) ((same arc:iso))
  (if (true? (arc:some (lambda (other) (call same x other)) xs)) xs (cons x xs)))

(define (arc:union same xs ys)
  (arc:+ xs (arc:rem (lambda (y) (arc:some (lambda (x) (call same x y)) xs)) ys)))

;;; A queue is the list of its elements, their last pair, and their number.

(define (arc:queue) (arc:list #f #f 0))
(define (arc:qlist queue) (arc:car queue))
(define (arc:qlen queue) (element queue 2))

(define (arc:enq x queue)
  (let ((last (cons x #f)))
    (arc:sref queue (+ (arc:qlen queue) 1) 2)
    (if (true? (car queue)) (set-cdr! (cadr queue) last) (set-car! queue last))
    (set-car! (cdr queue) last)
    (car queue)))

(define (arc:deq queue)
  (let ((waiting (arc:car queue)))
    (arc:sref queue (max (- (arc:qlen queue) 1) 0) 2)
    (set-car! queue (arc:cdr waiting))
    (arc:car waiting)))

(define-optional (arc:enq-limit x queue) ((limit 1000))
  (when (>= (arc:qlen queue) limit)
    (arc:deq queue))
  (arc:enq x queue))
