; A table is walked in the order that Arc's own would be, before and after it grows.

(each ks (list '(id title by votes tags)
               (range -20 20)
               (tokens "a quick brown fox jumps over the lazy dog")
               '("a string of more than sixteen characters" "" #\x 1000000007 t)
               '((1 2) (a b) ((1) "a") (0 . 0) (-1 5) (x) (y) (z z z) (4 4)))
  (write (keys (memtable ks)))
  (prn))
