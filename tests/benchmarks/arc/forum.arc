; A link-sharing site: users post and vote, and the front page is ranked and rendered as HTML.

(= seed* 11 items* (table) karma* (table) recent* nil clock* 0)

(def next-below (n)
  (= seed* (mod (+ (* seed* 1103515245) 12345) 2147483648))
  (mod (trunc (/ seed* 256)) n))

(def pick (xs) (xs (next-below len.xs)))

(= users* (map [sym (string "user" _)] (range 1 40))
   words* (tokens "why how lisp startups are is the of a better worse hackers <painters> & essays"))

(deftem item id nil by nil title nil time 0 voters nil)

(def submit (user)
  (let i (inst 'item 'id (+ len.items* 1) 'by user 'time clock*
               'title (string (intersperse " " (n-of (+ 3 (next-below 5)) (pick words*)))))
    (= (items* i!id) i
       recent* (firstn 60 (cons i recent*)))))

(def vote (user i)
  (unless (or (is user i!by) (mem user i!voters))
    (push user i!voters)
    (++ (karma* i!by 0))))

(def rank (i) (/ (* 1000 (len i!voters)) (+ 20 (- clock* i!time))))

(mac element (name . body)
  `(do (pr "<" ',name ">") ,@body (pr "</" ',name ">")))

(def escape (s) (multisubst '(("<" "&lt;") (">" "&gt;") ("&" "&amp;")) s))

(def front-page ()
  (tostring
    (element ol
      (each i (bestn 15 (compare > rank) recent*)
        (element li
          (element b (pr (escape i!title)))
          (pr " " (plural (len i!voters) "point") " by " i!by))))))

(let served 0
  (repeat 250
    (++ clock*)
    (submit pick.users*)
    (repeat 12 (vote pick.users* pick.recent*))
    (++ served (len (front-page))))
  (prn (num served) " characters served"))

(each user (bestn 3 (compare > [karma* _ 0]) users*)
  (prn user " " karma*.user))
(prn (ellipsize (front-page) 150))
