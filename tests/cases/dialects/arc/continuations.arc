(= choices* nil)

(def fail ()
  (if choices* ((pop choices*)) (err "no more choices")))

(def amb options
  (ccc (fn (return)
         (each option options
           (ccc (fn (next)
                  (push (fn () (next nil)) choices*)
                  (return option))))
         (fail))))

(withs (a (amb 1 2 3 4 5) b (amb 3 4 5) c (amb 5 6))
  (unless (is (* c c) (+ (* a a) (* b b))) (fail))
  (prn (list a b c)))

(def generator (items)
  (with (return nil resume nil)
    (= resume (fn (_)
                (each x items (ccc (fn (k) (= resume k) (return x))))
                (= resume (fn (_) (return 'done)))
                (resume nil)))
    (fn () (ccc (fn (k) (= return k) (resume nil))))))

(let next (generator '(a b))
  (prn (n-of 4 (next))))

(prn (catch (protect (fn () (throw 'thrown)) (fn () (pr "cleanup ")))))
(prn (on-err (fn (e) (type e)) (fn () (car 1))))
