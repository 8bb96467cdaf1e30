#lang racket
;; Huffman coding of a sentence.

(struct leaf (char weight) #:transparent)
(struct branch (left right weight) #:transparent)

(define (weight tree)
  (match tree
    [(or (leaf _ w) (branch _ _ w)) w]))

(define (frequencies text)
  (for/fold ([counts (hash)]) ([c text])
    (hash-update counts c add1 0)))

(define (build-tree text)
  (let merge ([trees (sort (hash-map (frequencies text) leaf #t) < #:key weight)])
    (match trees
      [(list only) only]
      [(list* a b others)
       (define joined (branch a b (+ (weight a) (weight b))))
       (define-values (lighter heavier) (splitf-at others (λ (t) (<= (weight t) (weight joined)))))
       (merge `(,@lighter ,joined ,@heavier))])))

(define/match (codes tree [prefix '()])
  [((leaf c _) _) (list (cons c (reverse prefix)))]
  [((branch l r _) _) (append (codes l (cons 0 prefix)) (codes r (cons 1 prefix)))])

(define (decode tree bits)
  (for/fold ([node tree] [out '()] #:result (list->string (reverse out))) ([bit (in-list bits)])
    (match ((if (zero? bit) branch-left branch-right) node)
      [(leaf c _) (values tree (cons c out))]
      [next (values next out)])))

(define text "she sells sea shells by the sea shore")
(define tree (build-tree text))
(define table (codes tree))
(for ([(c code) (in-dict table)])
  (printf "~a ~a\n" (~s c #:min-width 8) (apply ~a code)))
(define bits (append-map (curry dict-ref table) (string->list text)))
(printf "~a bits, ~a% of the original\n" (length bits)
        (~r (* 100 (/ (length bits) (* 8 (string-length text)))) #:precision 1))
(decode tree bits)
(frequencies "mississippi")
(build-tree "abb")
(pretty-print (build-tree "abracadabra"))
