(import (scheme base) (scheme char) (lib report))

(define samples (string->list "@AZ[`az{/09: \t\r\x1c;\x85;éΛλ٣½Ⅷ\x3000;😀"))
(define (those test) (list->string (apply append (map (lambda (c) (if (test c) (list c) '())) samples))))

(show (those char-alphabetic?) (those char-numeric?) (those char-whitespace?)
      (those char-upper-case?) (those char-lower-case?))
(show (map digit-value '(#\0 #\9 #\a #\x664 #\xAE6 #\xFF19 #\x1D7D8 #\x1D7FF #\½)))
(show (string-map char-upcase "az{ßÿᾳᾀǅ") (string-map char-downcase "@AZİΣǅ")
      (string-map char-foldcase "AZİıςẞſᾈ"))
(show (char<? #\a #\b #\c) (char<? #\a #\c #\b) (char>=? #\b #\b #\a) (char=? #\a #\A)
      (char-ci=? #\a #\A #\a) (char-ci=? #\ς #\Σ) (char-ci<? #\a #\B) (char-ci>? #\a #\B))
(show (char->integer #\x10FFFF) (integer->char 955) (char->integer (integer->char #xE000)))

(show-errors
 (integer->char #xD800) (integer->char #x110000) (integer->char -1) (integer->char 'a)
 (char->integer 1) (char<? #\b #\a 1) (char-ci=? #\a "a") (char-upcase "a") (digit-value 1))
