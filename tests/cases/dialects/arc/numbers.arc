(defmemo fib (n)
  (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2)))))

(def prime (n)
  (and (> n 1) (~some [multiple n _] (range 2 (trunc (sqrt n))))))

(def digits (n) (map [- (int _) 48] (coerce (string n) 'cons)))

(def euclid (a b) (if (is b 0) a (euclid b (mod a b))))

(def roman (n)
  (tostring
    (each (value name) (pair '(1000 M 900 CM 500 D 400 CD 100 C 90 XC 50 L 40 XL 10 X 9 IX 5 V 4 IV 1 I))
      (while (>= n value)
        (pr name)
        (-- n value)))))

(prn (fib 100))
(prn (keep prime (range 1 40)))
(prn (apply + (digits (expt 2 200))))
(prn (euclid 1071 462) " " (roman 1994))
(prn (list (/ 1 3) (/ 6 3) (/ 1.0 4) (* 1/2 4) (sqrt 16) (sqrt 2) (expt 2 -1) (expt 2.0 10) 1e21))
(prn (map round '(0.5 1.5 2.4 -2.5)) (roundup 2.5) " " (nearest 17 5) " " (abs -4))
(prn (map type (list 1 1.5 1/2 "s" #\c 'a nil '(1) car (table))))
(prn (inc 5) " " (inc #\a) " " (number 1) " " (exact 1.0) " " (mod -7 2))
(prn (coerce 3.7 'int) " " (coerce 65 'char) " " (int "12") " " (+ "a" 1) " " (+ '(1) '(2)))
