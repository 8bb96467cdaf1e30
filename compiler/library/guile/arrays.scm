;;; Arrays of any rank, with their elements in one vector, row by row. A vector is an array too.

(define-record-type array
  (new-array %shape elements)
  general-array?
  ;; The lowest and highest index of each dimension, as a list of two.
  (%shape general-shape)
  (elements general-elements))

(define (array? x) (or (vector? x) (general-array? x)))

(define (array-shape array)
  (if (vector? array) `((0 ,(- (vector-length array) 1))) (copy-tree (general-shape array))))

(define (array-elements array) (if (vector? array) array (general-elements array)))
(define (extent bounds) (+ 1 (- (cadr bounds) (car bounds))))
(define (array-rank array) (length (array-shape array)))
(define (array-length array) (extent (car (array-shape array))))

(define (array-dimensions array)
  (map (lambda (bounds) (if (zero? (car bounds)) (extent bounds) bounds)) (array-shape array)))

(define (shaped shape elements)
  (if (and (= (length shape) 1) (zero? (caar shape)))
      elements
      (begin arrays-are-introduced (new-array shape elements))))

(define arrays-are-introduced
  (begin (add-printer! general-array? print-array)
         (%runtime "compare_by_fields" (%record-key (new-array '() '#())))))

(define (print-array array port)
  (let ((lowest (map car (general-shape array))))
    (write-string (phrase "#" (length lowest)) port)
    (unless (every zero? lowest)
      (for-each (lambda (index) (write-string (phrase "@" index) port)) lowest))
    (write (array->list array) port)))

(define (make-array fill . dimensions)
  (let ((shape (map (lambda (size) (if (pair? size) (list-copy size) (list 0 (- size 1))))
                    dimensions)))
    (shaped shape (make-vector (apply * (map extent shape)) fill))))

(define (list->array rank items)
  (let measure ((rank rank) (rows (list items)) (shape '()))
    (if (zero? rank)
        (shaped (reverse shape) (list->vector rows))
        (let ((size (if (null? rows) 0 (length (car rows)))))
          (unless (every (lambda (row) (= (length row) size)) rows)
            (raise-wrong-type 'list->array "rows of one length" items))
          (measure (- rank 1) (append-map identity rows) (cons (list 0 (- size 1)) shape))))))

(define (array->list array)
  (let nest ((shape (array-shape array)) (row 0))
    (if (null? shape)
        (vector-ref (array-elements array) row)
        (let ((size (extent (car shape))))
          (map (lambda (index) (nest (cdr shape) (+ (* row size) index))) (iota size))))))

;;; Elements

;; Where the element lies, or #f.
(define (position array indices)
  (let loop ((shape (if (vector? array) (array-shape array) (general-shape array)))
             (indices indices)
             (offset 0))
    (if (or (null? shape) (null? indices))
        (and (null? shape) (null? indices) offset)
        (let ((bounds (car shape)) (index (car indices)))
          (and (<= (car bounds) index (cadr bounds))
               (loop (cdr shape) (cdr indices)
                     (+ (* offset (extent bounds)) (- index (car bounds)))))))))

(define (checked-position who array indices)
  (or (position array indices) (raise-error who "the indices are out of range:" indices)))

(define (array-in-bounds? array . indices) (and (position array indices) #t))

(define (array-ref array . indices)
  (vector-ref (array-elements array) (checked-position 'array-ref array indices)))

(define (array-set! array value . indices)
  (vector-set! (array-elements array) (checked-position 'array-set! array indices) value))

(define (array-fill! array value) (vector-fill! (array-elements array) value))

(define (array-for-each visit . arrays)
  (apply vector-for-each visit (map array-elements arrays)))

(define (array-index-map! array compute)
  (let walk ((shape (array-shape array)) (reversed '()))
    (if (null? shape)
        (let ((indices (reverse reversed)))
          (apply array-set! array (apply compute indices) indices))
        (for-each (lambda (index) (walk (cdr shape) (cons index reversed)))
                  (iota (extent (car shape)) (caar shape))))))

(define (array-map! target compute . sources)
  (array-index-map! target
                    (lambda indices
                      (apply compute (map (lambda (a) (apply array-ref a indices)) sources)))))

(define (array-copy! source target) (array-map! target identity source))
