;;; Loops, which all give nil, and the forms that gather results.

;; `body` makes the loop's one form from the name that goes round again.
(define (loop-form parameters starts body)
  (with-uniq (again)
    `(,(recursive-form again parameters (list (body again))) ,@starts)))

(define (while-form test body)
  (loop-form '() '() (lambda (again) `(if ,test ((fn () ,@body (,again)))))))

(define-arc-macro (mac:while test . body) (while-form test body))
(define-arc-macro (mac:until test . body) (while-form `(no ,test) body))

(define-arc-macro (mac:loop start test update . body)
  `(do ,start ,(while-form test `(,@body ,update))))

(define-arc-macro (mac:whilet name test . body)
  (with-uniq (value)
    (loop-form (list value) (list test)
               (lambda (again) `(let ,name ,value (when ,name ,@body (,again ,test)))))))

(define-arc-macro (mac:whiler name form end . body)
  (with-uniq (end?)
    `(withs (,name #f ,end? (testify ,end))
       (until (,end? (assign ,name ,form)) ,@body))))

(define-arc-macro (mac:evtil form test)
  (with-uniq (value)
    (loop-form (list value) (list form) (lambda (again) `(if (,test ,value) ,value (,again ,form))))))

;;; Counting. One variable serves every round: the body may assign it, and closures share it.

(define (counting-form name first last step continue? body)
  (with-uniq (limit)
    `((fn (,name ,limit) ,(while-form `(,continue? ,name ,limit)
                                      `(,@body (assign ,name (,step ,name 1)))))
      ,first
      (,step ,last 1))))

(define-arc-macro (mac:for name first last . body) (counting-form name first last '+ '< body))
(define-arc-macro (mac:down name first last . body) (counting-form name first last '- '> body))
(define-arc-macro (mac:forlen name sequence . body) `(for ,name 0 (- (len ,sequence) 1) ,@body))

(define-arc-macro (mac:repeat count . body)
  (with-uniq (left)
    (loop-form (list left) (list count)
               (lambda (again) `(if (> ,left 0) ((fn () ,@body (,again (- ,left 1)))))))))

;;; Visiting

;; Over a table, the value is the table.
(define-arc-macro (mac:each pattern form . body)
  (with-uniq (sequence rest)
    `((fn (,sequence)
        ,(loop-form (list rest) `((%elements ,sequence))
                    (lambda (again)
                      `(if (%pair? ,rest)
                           ((fn () ((fn (,pattern) ,@body) (%car ,rest)) (,again (%cdr ,rest))))
                           (%if-table ,sequence)))))
      ,form)))

(define arc:%pair? pair?)
(define arc:%car car)
(define arc:%cdr cdr)
(define (arc:%if-table x) (and (table? x) x))

(define-arc-macro (mac:on name form . body)
  (when (eq? name 'index)
    (arc:err "Can't use index as first arg to on."))
  (with-uniq (sequence)
    `(let ,sequence ,form (forlen index ,sequence (let ,name (,sequence index) ,@body)))))

(define-arc-macro (mac:noisy-each interval name form . body)
  (with-uniq (period count)
    `(with (,period ,interval ,count 0)
       (each ,name ,form
         (when (multiple (++ ,count) ,period) (pr ".") (flushout))
         ,@body)
       (prn)
       (flushout))))

(define-arc-macro (mac:trav start . visitors)
  (with-uniq (node)
    `((afn (,node) (when ,node ,@(map (lambda (visitor) (list visitor node)) visitors))) ,start)))

;;; Gathering

(define-arc-macro (mac:accum name . body)
  (with-uniq (found x)
    `(let ,found #f
       (let ,name (fn (,x) (assign ,found (%cons ,x ,found))) ,@body)
       (%rev ,found))))

(define arc:%rev arc:rev)

(define-arc-macro (mac:n-of count form)
  (with-uniq (add) `(accum ,add (repeat ,count (,add ,form)))))

(define-arc-macro (mac:drain form . end)
  (with-uniq (add value)
    `(accum ,add
       ,(loop-form (list value) (list form)
                   (lambda (again) `(unless (is ,value ,(arc:car end)) (,add ,value) (,again ,form)))))))

(define-arc-macro (mac:summing name . body)
  (with-uniq (count x)
    `(let ,count 0
       (let ,name (fn (,x) (if ,x (++ ,count))) ,@body)
       ,count)))
