#lang racket

(struct node (weight left right) #:transparent)
(struct leaf (weight char) #:transparent)

(define weight (match-lambda [(or (leaf w _) (node w _ _)) w]))

(define (build text)
  (define groups (group-by identity (string->list text)))
  (let loop ([trees (for/list ([g groups]) (leaf (length g) (car g)))])
    (match (sort trees < #:key weight)
      [(list only) only]
      [(list* a b rest) (loop (cons (node (+ (weight a) (weight b)) a b) rest))])))

(define (codes tree [prefix '()])
  (if (leaf? tree)
      (list (cons (leaf-char tree) (reverse prefix)))
      (append (codes (node-left tree) (cons 0 prefix)) (codes (node-right tree) (cons 1 prefix)))))

(define (decode bits root)
  (for/fold ([at root] [out '()] #:result (list->string (reverse out))) ([bit (in-list bits)])
    (define next ((if (zero? bit) node-left node-right) at))
    (if (leaf? next) (values root (cons (leaf-char next) out)) (values next out))))

(define text "abracadabra")
(define tree (build text))
(define table (make-immutable-hasheqv (codes tree)))
(define bits (append-map (curry hash-ref table) (string->list text)))

tree
table
(apply string-append (map number->string bits))
(decode bits tree)
(flatten (add-between (remove-duplicates (list '(1) '(2) '(1))) '(and then)))
(cartesian-product '(a b) '(1 2))
(vector-map + #(1 2) (vector-drop #(9 10 20) 1))
