#lang racket
(require racket/struct)

(struct shape (name) #:transparent)
(struct circle shape (radius) #:transparent)
(struct rect shape (w h) #:transparent
  #:guard (λ (name w h type)
            (unless (and (positive? w) (positive? h)) (error type "sides must be positive"))
            (values name w h)))

(struct vec (x y)
  #:methods gen:custom-write
  [(define (write-proc v port mode) (fprintf port "<~a, ~a>" (vec-x v) (vec-y v)))])

(struct secret (value))
(struct pt (x y) #:prefab)

(define (area s)
  (match s
    [(circle _ r) (* pi r r)]
    [(struct* rect ([w w] [h h])) (* w h)]
    [(shape name) (error "no area for" name)]))

(define all (list (circle "c" 1.5) (rect "r" 2 3) (rect "s" 1/2 1/2)))
(sort all < #:key area)
(map (λ (s) (real->decimal-string (area s) 3)) all)
(struct-copy rect (second all) [w 10] [name #:parent shape "wide"])
(equal? (rect "r" 2 3) (second all))
(equal? (secret 1) (secret 1))
(list (vec 1 2) (secret 3) (pt 1 2))
(displayln all)
(struct->list (first all))
(with-handlers ([exn:fail? exn-message]) (rect "bad" 0 1))
(with-handlers ([exn:fail? exn-message]) (area (shape "blob")))
(vector (box 1) 'a "s" #\c (void) circle? (cons 1 2))
