;;; Making generators from generators.

(define (gcons* first . rest)
  (let ((items (cons first rest)))
    (lambda ()
      (if (null? (cdr items))
          ((car items))
          (let ((x (car items))) (set! items (cdr items)) x)))))

(define (gappend . sources)
  (define (next)
    (if (null? sources)
        (eof-object)
        (with-next (x (car sources)) x (begin (set! sources (cdr sources)) (next)))))
  next)

(define (gflatten source)
  (define current (generator))
  (define (next)
    (with-next (x current) x
      (with-next (items source) (begin (set! current (list->generator items)) (next)))))
  next)

(define ggroup
  (case-lambda
    ((source size)
     (lambda ()
       (let ((group (generator->list source size))) (if (null? group) (eof-object) group))))
    ((source size padding)
     (gmap (lambda (group) (append group (make-list (- size (length group)) padding)))
           (ggroup source size)))))

(define (gmerge less? source . others)
  (if (null? others) source (merge-two less? source (apply gmerge less? others))))

;; `x` and `y` are the items that have been read and not given yet, in lists that are empty at
;; first.
(define (merge-two less? left right)
  (let ((x '()) (y '()))
    (lambda ()
      (when (null? x) (set! x (list (left))))
      (when (null? y) (set! y (list (right))))
      (let ((a (car x)) (b (car y)))
        (cond ((and (eof-object? a) (eof-object? b)) a)
              ((or (eof-object? a) (and (not (eof-object? b)) (less? b a))) (set! y '()) b)
              (else (set! x '()) a))))))

;; Generates lists of one item from each source.
(define (rows-of sources)
  (lambda ()
    (let gather ((rest sources) (row '()))
      (if (null? rest)
          (reverse row)
          (with-next (x (car rest)) (gather (cdr rest) (cons x row)))))))

(define gmap
  (case-lambda
    ((f source) (lambda () (with-next (x source) (f x))))
    ((f source . others) (gmap (lambda (row) (apply f row)) (rows-of (cons source others))))))

(define (gcombine f seed source . others)
  (gmap (lambda (row)
          (let-values (((x next) (apply f (append row (list seed)))))
            (set! seed next)
            x))
        (rows-of (cons source others))))

;;; Leaving items out

(define (gfilter keep? source)
  (define (next) (with-next (x source) (if (keep? x) x (next))))
  next)

(define (gremove drop? source) (gfilter (lambda (x) (not (drop? x))) source))

(define (gstate-filter decide seed source)
  (gfilter (lambda (x) (let-values (((keep? next) (decide x seed))) (set! seed next) keep?))
           source))

(define gtake
  (case-lambda
    ((source count)
     (check-count 'gtake count)
     (lambda () (if (zero? count) (eof-object) (begin (set! count (- count 1)) (source)))))
    ((source count padding) (gtake (gappend source (lambda () padding)) count))))

(define (gdrop source count)
  (gstate-filter (lambda (x left) (values (zero? left) (max (- left 1) 0)))
                 (check-count 'gdrop count)
                 source))

(define (gtake-while keep? source)
  (gappend (lambda () (with-next (x source) (if (keep? x) x (eof-object))))))

(define (gdrop-while drop? source)
  (gstate-filter (lambda (x begun?)
                   (let ((keep? (or begun? (not (drop? x))))) (values keep? keep?)))
                 #f
                 source))

(define-optional (gdelete unwanted source) ((same? equal?))
  (gremove (lambda (x) (same? unwanted x)) source))

(define-optional (gdelete-neighbor-dups source) ((same? equal?))
  (gstate-filter (lambda (x last)
                   (if (and (pair? last) (same? (car last) x))
                       (values #f last)
                       (values #t (list x))))
                 '()
                 source))

(define (gindex source indices)
  (let ((position 0))
    (gmap (lambda (index)
            (let ((skipped (check-count 'gindex (- index position))))
              (set! position (+ index 1))
              ((gdrop source skipped))))
          indices)))

(define (gselect source truths) (gmap car (gfilter cadr (rows-of (list source truths)))))
