(mac my-unless (test . body)
  `(if (no ,test) (do ,@body)))

(mac swap2 (a b)
  (w/uniq tmp
    `(let ,tmp ,a (= ,a ,b ,b ,tmp))))

(def getter (name field) (sym:string name "-" field))

(mac defrecord (name . fields)
  `(do (def ,name ,fields (obj ,@(mappend [list _ _] fields)))
       ,@(map (fn (f) `(def ,(getter name f) (r) (r ',f))) fields)))

(mac -> (x . forms)
  (if forms
      `(-> ,(let f (car forms) (if (acons f) `(,(car f) ,x ,@(cdr f)) `(,f ,x))) ,@(cdr forms))
      x))

(defrecord bird name height)
(= a 1 b 2)
(swap2 a b)
(my-unless (is a 1) (prn "swapped " a " " b))
(prn (bird-height (bird "brolga" 130)))
(prn (-> '(3 1 2) rev (join '(9)) len (* 10)))
(prn (macex1 '(my-unless x y z)))
(prn (aif (find odd '(2 4 5)) (* it it) 'none))
(prn (aand '(1 2 3) (cdr it) (map [* _ 2] it)))
(awhen (assoc 'b '((a 1) (b 2))) (prn (cadr it)))
(prn ((afn (n) (if (< n 2) 1 (* n (self (- n 1))))) 20))
(prn (eval '(+ 1 (len "four"))))
