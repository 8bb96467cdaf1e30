(= roads (listtab '((a ((b 7) (c 9) (f 14))) (b ((c 10) (d 15))) (c ((d 11) (f 2))) (d ((e 6))) (f ((e 9))))))

(def distances (start)
  (with (dist (obj) via (obj) todo (list (list 0 start nil)))
    (while todo
      (let (d place from) (pop todo)
        (unless dist.place
          (= dist.place d via.place from)
          (each (next cost) roads.place
            (insort (compare < car) (list (+ d cost) next place) todo)))))
    (list dist via)))

(def route (via place)
  (if place (+ (route via via.place) (list place))))

(let (dist via) (distances 'a)
  (each place (sort < (keys dist))
    (prn place " " dist.place " " (route via place))))

(= q (queue))
(enq 'a q)
(= seen (memtable '(a)))
(while (> (qlen q) 0)
  (let place (deq q)
    (pr place " ")
    (each (next) roads.place
      (unless seen.next
        (set seen.next)
        (enq next q)))))
(prn)
(prn (len roads) " " (empty (table)) " " (alref '((x 1) (y 2)) 'y))
