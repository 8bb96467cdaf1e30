;;; A persistent red-black tree keyed by strings, used as an index that is built and then queried.

(import (scheme base) (scheme write))

(define-record-type <node>
  (node red? left key value right)
  node?
  (red? red?) (left left) (key key) (value value) (right right))

(define (red-node? tree) (and tree (red? tree)))
(define (like tree red? left right) (node red? left (key tree) (value tree) right))

(define (balance tree l r)
  (define (turn a x b y c z d) (like y #t (like x #f a b) (like z #f c d)))
  (cond ((red? tree) (like tree #t l r))
        ((and (red-node? l) (red-node? (left l)))
         (turn (left (left l)) (left l) (right (left l)) l (right l) tree r))
        ((and (red-node? l) (red-node? (right l)))
         (turn (left l) l (left (right l)) (right l) (right (right l)) tree r))
        ((and (red-node? r) (red-node? (left r)))
         (turn l tree (left (left r)) (left r) (right (left r)) r (right r)))
        ((and (red-node? r) (red-node? (right r)))
         (turn l tree (left r) r (left (right r)) (right r) (right (right r))))
        (else (like tree #f l r))))

(define (update tree wanted change default)
  (let ((root (let descend ((tree tree))
                (cond ((not tree) (node #t #f wanted (change default) #f))
                      ((string<? wanted (key tree)) (balance tree (descend (left tree)) (right tree)))
                      ((string<? (key tree) wanted) (balance tree (left tree) (descend (right tree))))
                      (else (node (red? tree) (left tree) wanted (change (value tree)) (right tree)))))))
    (like root #f (left root) (right root))))

(define (fold-between tree low high combine seed)
  (cond ((not tree) seed)
        ((string<? (key tree) low) (fold-between (right tree) low high combine seed))
        ((string<? high (key tree)) (fold-between (left tree) low high combine seed))
        (else (fold-between (right tree) low high combine
                            (combine (value tree) (fold-between (left tree) low high combine seed))))))

(define (name n) (string-append "item-" (number->string (modulo (* n n 7919) 100003))))

(define index
  (do ((n 0 (+ n 1)) (tree #f (update tree (name n) (lambda (total) (+ total n)) 0)))
      ((= n 400000) tree)))

(do ((n 0 (+ n 1))
     (sum 0 (fold-between index (name n) (string-append (name n) "9") + sum)))
    ((= n 200000) (write sum) (newline)))
