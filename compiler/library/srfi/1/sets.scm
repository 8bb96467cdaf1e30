;;; Lists as sets. The equivalence always gets its arguments in the order of their lists.

(define (flipped same?) (lambda (a b) (same? b a)))

(define (subset? same? as bs)
  (or (eq? as bs) (every (lambda (a) (and (member a bs same?) #t)) as)))

(define (lset<= same? . sets)
  (or (null? sets) (chained? (lambda (as bs) (subset? same? as bs)) (car sets) (cdr sets))))

(define (lset= same? . sets)
  (define (two-equal? as bs) (and (subset? same? as bs) (subset? (flipped same?) bs as)))
  (or (null? sets) (chained? two-equal? (car sets) (cdr sets))))

(define (adjoin-all same? set items)
  (fold (lambda (x set) (if (member x set (flipped same?)) set (cons x set))) set items))

(define (lset-adjoin same? set . items) (adjoin-all same? set items))

(define (lset-union same? . sets)
  (reduce (lambda (set union)
            (if (or (null? union) (eq? set union)) set (adjoin-all same? union set)))
          '()
          sets))

(define (lset-intersection same? set . others)
  (filter (lambda (x) (every (lambda (other) (member x other same?)) others)) set))

(define (in-any same? sets)
  (lambda (x) (any (lambda (set) (member x set same?)) sets)))

(define (lset-difference same? set . others) (remove (in-any same? others) set))

(define (lset-diff+intersection same? set . others)
  (let-values (((shared own) (partition (in-any same? others) set)))
    (values own shared)))

(define (lset-xor same? . sets)
  (reduce (lambda (bs as)
            (append (lset-difference (flipped same?) bs as) (lset-difference same? as bs)))
          '()
          sets))
