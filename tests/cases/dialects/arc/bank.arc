(deftem account
  owner   nil
  balance 0
  history nil)

(= accounts* (table))

(def open-account (owner (o balance 0))
  (= (accounts* owner) (inst 'account 'owner owner 'balance balance)))

(def change (owner amount)
  (iflet a (accounts* owner)
    (do (when (< (+ a!balance amount) 0)
          (err (string owner " has only " a!balance)))
        (push amount a!history)
        (++ a!balance amount))
    (err "no such account")))

(def transfer (from to amount)
  (atomic (change from (- amount))
          (change to amount)))

(open-account 'ada 100)
(open-account 'bo)

(each (from to amount) '((ada bo 30) (bo ada 50) (cy ada 1) (bo ada 12.5))
  (prn (on-err (fn (e) (+ "failed: " (details e)))
               (fn () (after (transfer from to amount) (pr "* "))))))

(each owner '(ada bo)
  (let a accounts*.owner
    (prn owner #\tab a!balance #\tab (rev a!history))))
(prn (errsafe (/ 1 0)) " " (apply + (map !balance (vals accounts*))))
