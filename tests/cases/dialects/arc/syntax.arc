(= person (obj name "Ada" langs '(arc lisp) home (obj city "London"))
   grid   '((1 2 3) (4 5 6)))

(prn person!name " " person!home!city " " (person!langs 1))
(prn grid.1 " " (grid.0 2) " " car.grid)
(let k 'name (prn person.k))

(prn (map len:string '(1 22 333)))
(prn (keep ~even (range 1 7)))
(prn (keep odd&positive '(-3 -2 1 2 3)))
(prn (keep (orf even [is _ 5]) (range 1 7)))
(prn ((compose car cdr rev) '(a b c)))
(prn (map [list _ (* _ _)] '(1 2)))
(prn (map "abc" '(2 1 0)))
(prn (map (obj 1 'one 2 'two) '(2 3 1)))

(def greet (name (o greeting "Hello") (o mark (if (is greeting "Hello") "!" ".")))
  (+ greeting ", " name mark))
(prn (greet "Bo") " " (greet "Bo" "Bye"))

(def norm ((x y) . scale) (* (apply * scale) (sqrt (+ (* x x) (* y y)))))
(prn (norm '(3 4)) " " (norm '(3 4) 2 3))

(withs (a 1 b (+ a 1) (c d) (list b a))
  (prn (list a b c d)))
(prn (iso grid (copy grid)) (is grid (copy grid)) (is "a" "a") (is 2 2.0) (< 1 2 3) (< "a" "b"))
