(deftem post id nil title "untitled" tags nil votes 0 by 'anon)
(= posts* (table) maxid* 0)

(def addpost (title . tags)
  (let p (inst 'post 'id (++ maxid*) 'title title 'tags tags)
    (= (posts* p!id) p)))

(mac tag (spec . body)
  (let (name . attrs) (if (atom spec) (list spec) spec)
    `(do (pr "<" ',name)
         ,@(map (fn ((k v)) `(pr " " ',k "=\"" ,v "\"")) (pair attrs))
         (pr ">")
         ,@body
         (pr "</" ',name ">"))))

(def slug (s) (downcase (subst "-" " " (keep [or (alphadig _) (whitec _)] s))))

(addpost "Hello, World!" 'intro 'misc)
(addpost "Why Arc Isn't Especially Object-Oriented" 'arc 'lang)
(addpost "Beating the Averages" 'lang 'startups)
(++ ((posts* 2) 'votes) 10)
(++ posts*.3!votes)

(each p (sort (compare > !votes) (vals posts*))
  (tag (a href (+ "/" (slug p!title)) id p!id)
    (tag b (pr (ellipsize p!title 20)))
    (pr " " (plural p!votes "point")))
  (prn))
(prn (counts (flat (map !tags (vals posts*)))))
(write-table posts*.1)
(prn)
(prall (dedup (mappend !tags vals.posts*)) "tags: " " | ")
(prn)
(prn (urldecode "a+b%21") " " (endmatch "ld!" posts*.1!title))
