#lang racket
;; A few uses of each of the smaller libraries.
(require racket/block racket/date racket/fixnum racket/hash racket/unsafe/ops)

(define-syntax-rule (message-of form) (with-handlers ([exn:fail? exn-message]) form))

(struct card (rank suit) #:prefab)
(list (card-suit #s(card 2 clubs)) (equal? #s(other 1) (make-prefab-struct 'other 1)) #s(other "a"))
(match (card 14 'spades) [`#s(card 14 ,suit) suit])

(struct adder (amount) #:property prop:procedure (lambda (self x) (+ (adder-amount self) x)))
(list (map (adder 1) '(1 2)) (adder? (adder 1)) (adder? car))

((compose1 string-upcase ~a) 'a #:width 3)
((curry sort #:key -) '(1 2) <)

(define failing (delay (displayln "once") (error 'failing "no value")))
(list (message-of (force failing)) (message-of (force failing)))

(define landing (seconds->date (find-seconds 40 17 20 20 7 1999 #f) #f))
(date->string landing #t)
(parameterize ([date-display-format 'iso-8601]) (date->string landing #t))

(command-line #:program "tool" #:argv '("-vn" "3" "a" "b")
              #:once-each [("-v" "--verbose") "Say more" (displayln "verbose")] ["-n" n "How many" (displayln n)]
              #:args (first . others) (list first others))
(message-of (command-line #:program "tool" #:argv '("-x") #:args () 1))

(make-directory* "outer/inner")
(display-to-file "text" "outer/inner/note.txt")
(map file-name-from-path (find-files (curryr path-has-extension? ".txt") "outer"))
(delete-directory/files "outer")
(directory-exists? "outer")

(list (integer-bytes->integer (integer->integer-bytes -2 4 #t) #f) (bytes-join '(#"a" #"b") #"-"))
(list (block (define a 1) (unsafe-fx+ a 1)) (fx*/wraparound (most-positive-fixnum) 2))
(hash-intersect (hash 1 2 3 4) (hash 1 5) #:combine +)
(pretty-format '(define (f x) (let loop ([i 0]) (if (< i x) (loop (+ i 1)) (vector i x)))) 30)
