(def qsort (xs)
  (when xs
    (let (p . rest) xs
      (join (qsort (keep [< _ p] rest)) (list p) (qsort (rem [< _ p] rest))))))

(def bsearch (xs x (o lo 0) (o hi (- (len xs) 1)))
  (unless (> lo hi)
    (let mid (trunc (/ (+ lo hi) 2))
      (if (is xs.mid x) mid
          (< xs.mid x)  (bsearch xs x (+ mid 1) hi)
                        (bsearch xs x lo (- mid 1))))))

(def perms (xs)
  (if (no xs) '(nil)
      (mappend (fn (x) (map [cons x _] (perms (rem x xs)))) xs)))

(= data (map [mod (* _ 37) 23] (range 1 10)))
(prn data)
(prn (qsort data))
(prn (bsearch (qsort data) 14) " " (bsearch (qsort data) 3))
(prn (sort > data) (bestn 3 > data) (best < data))
(prn (sort < "sorting") " " (sort (fn (a b) (< (len a) (len b))) '("ccc" "a" "bb")))
(prn (merge < '(1 4) '(2 3)) (insert-sorted < 3 '(1 5)))
(prn (perms '(1 2 3)))
(prn (avg data) " " (median data) " " (apply max data) " " (min "b" "a"))
(prn (split data 3) (last data) (nthcdr 8 data) (flat '(1 (2 (3)) nil 4)))
(prn (union is '(1 2) '(2 3)) (adjoin 1 '(2)) (mem 5 data) (some even data) (all positive data))
