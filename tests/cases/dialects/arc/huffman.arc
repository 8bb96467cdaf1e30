(= text "it was the best of times, it was the worst of times")

(def leaves (s)
  (sort (fn (a b) (if (is car.a car.b) (< cadr.a cadr.b) (< car.a car.b)))
        (map rev (tablist (counts (coerce s 'cons))))))

(def build (nodes)
  (while (cdr nodes)
    (with (a (pop nodes) b (pop nodes))
      (insort (compare < car) (list (+ a.0 b.0) a b) nodes)))
  (car nodes))

(def codes (tree)
  (w/table h
    ((afn ((w l (o r)) path)
       (if r
           (do (self l (+ path "0")) (self r (+ path "1")))
           (= h.l path)))
     tree "")))

(withs (tree (build:leaves text)
        h    (codes tree)
        bits (apply string (map h (coerce text 'cons))))
  (each (c code) h (write c) (prn #\tab code))
  (prn (len bits) " bits, " (num (* 100 (/ len.bits 8 len.text)) 1 t) "%")
  (prn (tostring
         (let node tree
           (each b bits
             (= node (node (case b #\0 1 2)))
             (unless (cddr node) (writec node.1) (= node tree))))))
  (prn (map [coerce (coerce (string _) 'int 2) 'string 16] (firstn 6 (tuples (coerce bits 'cons) 8)))))
