(= maze '("#########"
          "#S..#...#"
          "#.#.#.#.#"
          "#.#...#.#"
          "#.#####.#"
          "#......E#"
          "#########"))
(= maze (map copy maze))

(def at ((r c)) (maze.r c))
(def locate (ch)
  (catch (forlen r maze (awhen (pos ch maze.r) (throw (list r it))))))
(def neighbours (p)
  (rem [is (at _) #\#] (map [map + p _] '((0 1) (1 0) (0 -1) (-1 0)))))

(def bfs (from to)
  (with (q (queue) prev (table))
    (enq from q)
    (= prev.from 'start)
    (point done
      (until (is (qlen q) 0)
        (let p (deq q)
          (when (iso p to)
            (done (rev (drain (do1 (check p acons) (= p (and acons.p prev.p)))))))
          (each n (neighbours p)
            (unless prev.n
              (= prev.n p)
              (enq n q))))))))

(let path (bfs (locate #\S) (locate #\E))
  (prn path)
  (each (r c) (cut path 1 -1) (= (maze.r c) #\*))
  (map prn maze)
  (prf "#(len path) cells, ends at ~s\n" (last path)))
