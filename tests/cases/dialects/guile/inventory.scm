(use-modules (srfi srfi-1) (srfi srfi-9) (srfi srfi-9 gnu) (ice-9 format))

(define-record-type <item>
  (make-item name price count)
  item?
  (name item-name)
  (price item-price)
  (count item-count set-item-count!))

(set-record-type-printer! <item>
  (lambda (item port) (format port "#<item ~a x~d>" (item-name item) (item-count item))))

(define stock (make-hash-table))

(define* (add-item! name #:key (price 1.0) (count 1))
  (let ((old (hash-ref stock name)))
    (if old
        (set-item-count! old (+ count (item-count old)))
        (hash-set! stock name (make-item name price count)))))

(define (sell! name count)
  (let ((item (or (hash-ref stock name) (throw 'no-such-item name))))
    (when (< (item-count item) count)
      (throw 'out-of-stock name (item-count item)))
    (set-item-count! item (- (item-count item) count))
    (* count (item-price item))))

(add-item! "bolt" #:price 0.25 #:count 400)
(add-item! "hammer" #:price 18.5)
(add-item! "hammer" #:count 2)
(add-item! "saw" #:count 5 #:price 32)

(for-each (lambda (order)
            (catch #t
              (lambda () (format #t "sold for $~,2f~%" (apply sell! order)))
              (lambda (key . args) (format #t "refused: ~a ~s~%" key args))))
          '(("bolt" 150) ("hammer" 4) ("drill" 1) ("saw" 2)))

(hash-for-each (lambda (name item) (display item) (newline)) stock)
(format #t "~10a~8@a~%" "name" "value")
(for-each (lambda (item)
            (format #t "~10a~8,2f~%" (item-name item) (* (item-price item) (item-count item))))
          (sort (hash-map->list (lambda (k v) v) stock)
                (lambda (a b) (string<? (item-name a) (item-name b)))))
(format #t "~d kind~:p, ~:d pieces~%" (hash-count (const #t) stock)
        (* 1000 (hash-fold (lambda (k v sum) (+ sum (item-count v))) 0 stock)))
