(for i 1 15
  (pr (if (multiple i 15) "FizzBuzz" (multiple i 5) "Buzz" (multiple i 3) "Fizz" i) " "))
(prn)

(down i 3 1 (pr i "..."))
(repeat 2 (pr "go "))
(prn)

(on x '(a b c) (pr index ":" x " "))
(forlen i "abc" (pr i))
(prn)

(let n 27
  (prn (len (drain (= n (if (even n) (/ n 2) (+ 1 (* 3 n)))) 1))))

(let stack '(1 2 3)
  (whilet x (pop stack) (pr x))
  (until (is (len stack) 2) (push 'z stack))
  (prn stack))

(loop (= k 1) (< k 100) (zap * k 3) (pr k " "))
(prn)

(prn (accum add (for a 1 20 (for b a 20 (let c (sqrt (+ (* a a) (* b b))) (if (isa c 'int) (add (list a b c))))))))
(prn (n-of 3 'x) (range 2 6) (tuples (range 1 7) 3) (pair '(a b c)))
(prn (summing count (each c "banana" (count (is c #\a)))))
(prn (catch (each x '(1 2 -3 4) (if (< x 0) (throw x)))))
(prn (point done (while t (done 'out))))
(prn (reduce + (map * '(1 2 3) '(4 5 6))) " " (rreduce list '(1 2 3)) " " (sum [* _ _] (range 1 10)))
