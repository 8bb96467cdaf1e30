;; The r5rs dialect folds the case of symbols.
(DEFINE Word (Quote Hello))
(write (list word (eq? (quote a) (quote A)) "Text" #\A))
(newline)
