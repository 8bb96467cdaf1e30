;;; Kinds of character, and their case. Arc knows the cases of Latin-1 alone.

(define (arc:whitec c) (and (memv c '(#\space #\newline #\tab #\return)) #t))
(define (arc:nonwhite c) (not (arc:whitec c)))
(define (arc:punc c) (and (memv c '(#\. #\, #\; #\: #\! #\?)) #t))
(define (arc:digit c) (char<=? #\0 c #\9))
(define (arc:letter c) (or (char<=? #\a c #\z) (char<=? #\A c #\Z)))
(define (arc:alphadig c) (or (arc:letter c) (arc:digit c)))

(define (change-case x convert refusal)
  (define (converted c)
    (let ((other (convert c)))
      (if (and (char<? c #\xff) (char<? other #\xff)) other c)))
  (cond ((char? x) (converted x))
        ((string? x) (string-map converted x))
        ((arc-symbol? x) (named (string-map converted (text x))))
        (else (arc:err refusal x))))

(define (arc:upcase x) (change-case x char-upcase "Can't upcase"))
(define (arc:downcase x) (change-case x char-downcase "Can't downcase"))
