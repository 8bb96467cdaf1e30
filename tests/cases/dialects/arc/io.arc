(= file "notes.tmp")

(w/outfile out file
  (w/stdout out
    (write '(alpha 1 "one"))
    (prn)
    (write '(beta 2 (nested list)))))

(w/appendfile out file (disp "\n42 last" out))

(prn (readfile file))
(w/infile in file
  (whilet line (readline in)
    (prn (len line) " " line)))

(save-table (obj a 1) file)
(prn ((load-table file) 'a))
(rmfile file)
(prn (file-exists file))

(fromstring "10 20 (30)"
  (let (a b c) (n-of 3 (read))
    (prn (+ a b (car c)))))

(w/instring in "xyz"
  (prn (peekc in) (readc in) (readc in)))

(prn (len (tostring (prn "captured") (write "q"))))
(prn (readall "1 two \"three\""))
(let out (outstring)
  (writec #\a out)
  (disp 'b out)
  (prn (inside out)))
