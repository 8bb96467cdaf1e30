(= stack nil words (table))

(mac defword (name args . body)
  `(= (words ',name)
      (fn () (withs ,(mappend [list _ '(need)] (rev args))
               (each v (list ,@body) (push v stack))))))

(def need () (or (pop stack) (err "stack underflow")))

(defword + (a b) (+ a b))
(defword - (a b) (- a b))
(defword * (a b) (* a b))
(defword / (a b) (/ a b))
(defword dup (a) a a)
(defword swap (a b) b a)
(defword drop (a))
(= words!show (fn () (apply prs (rev stack)) (prn)))

(def run (toks)
  (whilet tok (pop toks)
    (aif (isa tok 'int) (push tok stack)
         (is tok 'def)  (let (body rest) (split toks (pos 'end toks))
                          (= (words car.body) (fn () (run cdr.body))
                             toks cdr.rest))
         (words tok)    (it)
                        (err (string "unknown word " tok)))))

(each line '("1 2 + show" "def sq dup * end 12 sq show" "swap / show"
             "drop drop" "frob" "1 0 /" "2 sq sq sq sq sq sq sq show")
  (on-err (fn (c) (prn "error: " (details c)) (wipe stack))
          (fn () (run (readall line)))))
(prn (sort < (map string (keys words))))
