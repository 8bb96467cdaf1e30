; Explores the eight-puzzle breadth first, and retraces the way to the furthest board that it reaches.

(= goal* "12345678 " limit* 18)

(def moves (gap)
  (accum add
    (if (> gap 2) (add (- gap 3)))
    (if (< gap 6) (add (+ gap 3)))
    (if (> (mod gap 3) 0) (add (- gap 1)))
    (if (< (mod gap 3) 2) (add (+ gap 1)))))

(def neighbours (board)
  (let gap (pos #\space board)
    (map (fn (tile)
           (let next (copy board)
             (swap next.gap next.tile)
             next))
         (moves gap))))

(def explore (start)
  (with (seen (table) waiting (queue) furthest start)
    (= seen.start (list 0 nil))
    (enq start waiting)
    (whilet board (deq waiting)
      (let depth (car seen.board)
        (= furthest board)
        (when (< depth limit*)
          (each next (neighbours board)
            (unless seen.next
              (= seen.next (list (+ depth 1) board))
              (enq next waiting))))))
    (list seen furthest)))

(let (seen furthest) (explore goal*)
  (prn (num len.seen) " boards")
  (let depths (counts (map car vals.seen))
    (prn (map depths (range 0 limit*))))
  (let board furthest
    (while board
      (prn (intersperse '/ (map string (tuples (coerce board 'cons) 3))))
      (= board (cadr seen.board)))))
