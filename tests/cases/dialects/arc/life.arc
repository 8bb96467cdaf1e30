(def neighbours ((x y))
  (accum add
    (for dx -1 1
      (for dy -1 1
        (unless (is dx dy 0) (add (list (+ x dx) (+ y dy))))))))

(def step (cells)
  (let tally (counts (mappend neighbours cells))
    (accum alive
      (each (cell n) tally
        (when (or (is n 3) (and (is n 2) (find [iso _ cell] cells)))
          (alive cell))))))

(def show (cells size)
  (let live (memtable cells)
    (for y 0 (- size 1)
      (for x 0 (- size 1)
        (pr (if (live (list x y)) "#" ".")))
      (prn))))

(= glider '((1 0) (2 1) (0 2) (1 2) (2 2)))

(let cells glider
  (for generation 0 4
    (when (even generation)
      (prn "generation " generation)
      (show cells 5))
    (zap step cells)))
