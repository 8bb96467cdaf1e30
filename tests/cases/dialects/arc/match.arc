(def pvar (x) (and (isa x 'sym) x (is #\? (string.x 0))))
(def vars-in (pat) (dedup (keep pvar (flat list.pat))))

(def pmatch (pat x (o binds '((t t))))
  (if (is pat '_) binds
      (pvar pat) (iflet b (assoc pat binds)
                   (and (iso cadr.b x) binds)
                   (cons (list pat x) binds))
      (atom pat) (and (is pat x) binds)
      (acons x)  (aand (pmatch car.pat car.x binds) (pmatch cdr.pat cdr.x it))))

(mac pcase (expr . clauses)
  (w/uniq (v b)
    `(let ,v ,expr
       ,((afn (cs)
           (whenlet (pat body . rest) cs
             `(iflet ,b (pmatch ',pat ,v)
                (with ,(mappend [list _ `(alref ,b ',_)] (vars-in pat)) ,body)
                ,(self rest))))
         clauses))))

(def ev (e env)
  (pcase e
    (quote ?x)          ?x
    (if ?c ?a ?b)       (ev (if (ev ?c env) ?a ?b) env)
    (lambda ?ps ?body)  (fn args (ev ?body (join (map list ?ps args) env)))
    (?f . ?args)        (apply (ev ?f env) (map [ev _ env] ?args))
    ?x                  (if (isa ?x 'sym) (alref env ?x) ?x)))

(= env `((+ ,+) (- ,-) (* ,*) (< ,<) (list ,list)))
(prn (ev '((lambda (f) (f f 20)) (lambda (f n) (if (< n 1) 1 (* n (f f (- n 1)))))) env))
(write (ev '(list 'a "b" (+ 1 2) '(c . d)) env))
(prn)
(prn (pmatch '(?a (?b ?a) . _) '(1 (2 1) 3 4)))
