(import (scheme base) (scheme char) (lib report))

(define-syntax after
  (syntax-rules ()
    ((_ (name initial) change) (let ((name (string-copy initial))) change name))))

(show (string) (string #\a) (string #\a #\λ) (make-string 2 #\😀) (string-length "aλ😀") (string-ref "aλ😀" 2))
(show (string-append) (string-append "a") (string-append "a" "λ") (string-append "a" "" "b" "cd")
      (substring "hello" 1 3) (string-copy "hello" 5))
(let ((s (string #\a)))
  (show (eq? s (string-append s)) (eq? s (string-append s "")) (eq? s (substring s 0 1))))
(show (after (s "abcde") (string-set! s 1 #\😀)) (after (s "abcde") (string-copy! s 1 s 0 3))
      (after (s "abcde") (string-copy! s 0 s 2)) (after (s "abcde") (string-fill! s #\- 3)))
(show (string->list "abc" 1) (list->string '(#\a #\λ)) (string->vector "abc" 1 2)
      (vector->string #(1 #\b #\c) 1))
(show (string->utf8 "aλ😀") (string->utf8 "aλb" 1 2) (utf8->string #u8(255 206 187 97) 1))

(show (string=? "a" "a" "a") (string=? "a" "ab") (string<? "" "a" "ab" "b") (string<? "a" "a")
      (string<=? "a" "a") (string>? "Ā" "ÿ") (string>=? "b" "a" "c"))
(show (string-ci=? "Straße" "STRASSE" "STRAẞE") (string-ci<? "a" "B") (string-ci>? "a" "_")
      (string-ci<=? "É" "é") (string-ci>=? "a" "É"))
(show (string-upcase "straße ǰ") (string-downcase "ΟΔΟΣ Σ İ") (string-foldcase "ΟΔΟς Maß ﬁ"))

(show (string-map char-upcase "abc") (string-map (lambda (a b) (if (char<? a b) a b)) "adcz" "bbb"))
(let ((seen '()))
  (string-for-each (lambda characters (set! seen (cons (list->string characters) seen))) "ab" "cd" "efg")
  (show seen))

(show-errors
 (string-ref "a" 1) (string-set! (string #\a) 0 1) (string #\a 1) (make-string 1 "a")
 (substring "abc" 2 1) (substring "abc" 0 4) (string-copy "abc" -1) (string-append "a" 'b)
 (string-append "a" "b" #\c) (string-copy! (make-string 1) 0 "ab") (list->string '(#\a . #\b))
 (string=? "a" 'a) (string<? "b" "a" 1) (string-ci=? 1 "a") (string-map char->integer "a")
 (vector->string #(1)) (utf8->string #u8(97 206)) (string-upcase #\a))
