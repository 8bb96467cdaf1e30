;; The lexical syntax.
(define (show x) (write x) (newline))

(show '(a #;b #;(c #;d) #| e #| f |# |# g #; #; h i . #;j k))
(show (map symbol->string '(|a b| |\x41;\n\|| || ... + - +a ->x .a 1+)))
(show (map char->integer '(#\a #\( #\space #\x #\x3bb #\λ #\null #\alarm #\delete #\escape)))
(show "one \
       two\t\x41;")
(show '(#t #true #F #false [a . [b]] #xff #e1.5))
#!fold-case
(Show '(Ab |Cd| #\A #\SPACE "E"))
#!no-fold-case
(show 'Ab)
