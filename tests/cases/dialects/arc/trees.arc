(def node (key (o left) (o right)) (obj key key left left right right))

(def insert (tree key)
  (if (no tree)         (node key)
      (< key tree!key)  (node tree!key (insert tree!left key) tree!right)
      (> key tree!key)  (node tree!key tree!left (insert tree!right key))
                        tree))

(def walk (tree f)
  (when tree
    (walk tree!left f)
    (f tree!key)
    (walk tree!right f)))

(def depth (tree)
  (if tree (+ 1 (max (depth tree!left) (depth tree!right))) 0))

(= tree (reduce insert (cons nil '(50 30 70 20 40 60 80 30 65))))
(prn (accum a (walk tree a)) " " (depth tree))

(= form '(+ (* x 2) (- y (* x x))))
(prn (tree-subst 'x 3 form))
(prn (treewise + [if _ 1 0] form))
(ontree [if (isa _ 'int) (pr _ " ")] form)
(prn (dotted '(a . b)) " " (cons 1 2) " " (caris form '+) " " (single '(1)))

(def counter ()
  (let n 0
    (obj next (fn () (++ n)) reset (fn () (= n 0)))))

(let c (counter)
  (repeat 3 (c!next))
  (prn (c!next) " " (c!reset) " " (c!next)))
(prn (check 4 odd 'even) " " (caselet x (+ 1 1) 1 'one 2 (list x 'two) 'many) " " (trues [if (odd _) (* _ _)] '(1 2 3)))
