;;; Case is folded in the program and in what it reads, but not in strings or single characters.
(DEFINE (Show X) (Write x) (NEWLINE))
(show (eq? 'Abc 'aBC))
(show (read))
(show (eq? (read) 'word))
(show (symbol->string (string->symbol "Kept")))
