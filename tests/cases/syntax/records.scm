;; define-record-type.
(define (show x) (write x) (newline))

(define-record-type <point> (make-point y x) point?
  (x point-x)
  (y point-y set-point-y!)
  (tag tag set-tag!))
(define p (make-point 1 2))
(set-point-y! p 10)
(set-tag! p 'here)
(show (list (point-x p) (point-y p) (tag p)))
(show (map point? (list p (vector 1 2 3) 'point '())))

;; The type, its constructor and a field may all have one name.
(define-record-type box (box box) box? (box unbox))
(show (list (unbox (box 1)) (box? p) (point? (box 1))))

;; Each evaluation makes a new type.
(define (new-type)
  (define-record-type thing (make-thing) thing?)
  (cons make-thing thing?))
(let ((a (new-type)) (b (new-type)))
  (show (list ((cdr a) ((car a))) ((cdr a) ((car b))))))

;; Fields that a macro introduces are distinct, however they are spelled.
(define-syntax define-pair-type
  (syntax-rules ()
    ((_ make field get get-hidden)
     (define-record-type t (make field hidden) t? (field get) (hidden get-hidden)))))
(define-pair-type make-two hidden first second)
(show (let ((two (make-two 1 2))) (list (first two) (second two))))
