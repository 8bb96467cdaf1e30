;;; A persistent ordered map as an AVL tree, under a mix of insertions, deletions and look-ups.

(import (scheme base) (scheme write))

(define-record-type node
  (make-node key value height left right)
  node?
  (key key)
  (value value)
  (height node-height)
  (left left)
  (right right))

(define (height tree) (if tree (node-height tree) 0))

(define (join top smaller larger)
  (make-node (key top) (value top) (+ 1 (max (height smaller) (height larger))) smaller larger))

(define (rotate-right tree)
  (join (left tree) (left (left tree)) (join tree (right (left tree)) (right tree))))

(define (rotate-left tree)
  (join (right tree) (join tree (left tree) (left (right tree))) (right (right tree))))

(define (lean tree) (- (height (right tree)) (height (left tree))))

(define (balance top smaller larger)
  (case (- (height larger) (height smaller))
    ((-2) (rotate-right (join top (if (positive? (lean smaller)) (rotate-left smaller) smaller) larger)))
    ((2) (rotate-left (join top smaller (if (negative? (lean larger)) (rotate-right larger) larger))))
    (else (join top smaller larger))))

(define (insert tree k v)
  (cond ((not tree) (make-node k v 1 #f #f))
        ((< k (key tree)) (balance tree (insert (left tree) k v) (right tree)))
        ((> k (key tree)) (balance tree (left tree) (insert (right tree) k v)))
        (else (make-node k v (height tree) (left tree) (right tree)))))

(define (delete tree k)
  (cond ((not tree) #f)
        ((< k (key tree)) (balance tree (delete (left tree) k) (right tree)))
        ((> k (key tree)) (balance tree (left tree) (delete (right tree) k)))
        ((not (right tree)) (left tree))
        (else (let leftmost ((next (right tree)))
                (if (left next)
                    (leftmost (left next))
                    (balance next (left tree) (delete (right tree) (key next))))))))

(define (look-up tree k default)
  (cond ((not tree) default)
        ((< k (key tree)) (look-up (left tree) k default))
        ((> k (key tree)) (look-up (right tree) k default))
        (else (value tree))))

(define (fold-tree f seed tree)
  (if tree
      (fold-tree f (f (key tree) (value tree) (fold-tree f seed (left tree))) (right tree))
      seed))

(define tree
  (let loop ((n 0) (seed 1) (tree #f))
    (if (= n 300000)
        tree
        (let ((k (modulo seed 50021)))
          (loop (+ n 1)
                (modulo (* seed 48271) 2147483647)
                (if (zero? (modulo n 3))
                    (delete tree k)
                    (insert tree k (+ 1 (look-up tree k 0)))))))))

(write (list (height tree)
             (fold-tree (lambda (k v count) (+ count 1)) 0 tree)
             (fold-tree (lambda (k v sum) (modulo (+ (* sum 31) (* k v)) 1000000007)) 0 tree)))
(newline)
