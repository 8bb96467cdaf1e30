; A small Prolog, which solves the puzzle of the five houses and then lists permutations.

(= rules* (table))

(mac <- (head . body)
  `(zap [+ _ (list '(,head ,@body))] (rules* ',car.head)))

(def variable (x) (and x (isa x 'sym) (is (string.x 0) #\?)))

; A logic variable is a tagged cell.
(def rename (x seen)
  (if (acons x)    (cons (rename car.x seen) (rename cdr.x seen))
      (is x '?)    (annotate 'var (list nil))
      (variable x) (or seen.x (= seen.x (annotate 'var (list nil))))
                   x))

(def walk (x)
  (aif (and (isa x 'var) (car rep.x)) (walk car.it) x))

(def resolve (x)
  (let x walk.x
    (if (acons x) (cons (resolve car.x) (resolve cdr.x)) x)))

(def unify (a b then)
  (with (a walk.a b walk.b)
    (if (is a b)              (then)
        (isa a 'var)          (do (= (car rep.a) list.b) (then) (wipe (car rep.a)))
        (isa b 'var)          (unify b a then)
        (and acons.a acons.b) (unify car.a car.b (fn () (unify cdr.a cdr.b then))))))

(def prove (goals then)
  (iflet (goal . rest) goals
    (each rule (rules* car.goal)
      (let (head . body) (rename rule (table))
        (unify goal head (fn () (prove body (fn () (prove rest then)))))))
    (then)))

(def solutions (goal)
  (let goal (rename goal (table))
    (accum found (prove list.goal (fn () (found resolve.goal))))))

(<- (member ?x (?x . ?)))
(<- (member ?x (? . ?rest)) (member ?x ?rest))
(<- (left-of ?a ?b (?a ?b . ?)))
(<- (left-of ?a ?b (? . ?rest)) (left-of ?a ?b ?rest))
(<- (beside ?a ?b ?row) (left-of ?a ?b ?row))
(<- (beside ?a ?b ?row) (left-of ?b ?a ?row))
(<- (same ?x ?x))

(<- (owner ?who)
    (same ?row ((norwegian ? ? ? ?) ? (? ? ? milk ?) ? ?))
    (member (english ? ? ? red) ?row)
    (member (spanish dog ? ? ?) ?row)
    (member (? ? ? coffee green) ?row)
    (member (ukrainian ? ? tea ?) ?row)
    (left-of (? ? ? ? ivory) (? ? ? ? green) ?row)
    (member (? snails chess ? ?) ?row)
    (member (? ? golf ? yellow) ?row)
    (beside (? ? darts ? ?) (? fox ? ? ?) ?row)
    (beside (? ? golf ? ?) (? horse ? ? ?) ?row)
    (member (? ? tennis juice ?) ?row)
    (member (japanese ? polo ? ?) ?row)
    (beside (norwegian ? ? ? ?) (? ? ? ? blue) ?row)
    (member (?who zebra ? ? ?) ?row))

(<- (select ?x (?x . ?rest) ?rest))
(<- (select ?x (?y . ?rest) (?y . ?others)) (select ?x ?rest ?others))
(<- (order nil nil))
(<- (order ?all (?x . ?xs)) (select ?x ?all ?rest) (order ?rest ?xs))

(prn (solutions '(owner ?who)))
(let orders (solutions '(order (1 2 3 4 5 6) ?order))
  (prn len.orders " orders, the last being " (last:last orders)))
