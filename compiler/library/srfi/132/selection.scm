;;; Order statistics.

(define-ranged (vector-select! less? v rank) () (start end (%vector-length v))
  (unless (< (check-count 'vector-select! rank) (- end start))
    (raise-error 'vector-select! "the rank is out of range:" rank))
  (settle-index! less? v (+ start rank) start end)
  (vector-ref v (+ start rank)))

(define-ranged (vector-separate! less? v count) () (start end (%vector-length v))
  (when (< (check-count 'vector-separate! count) (- end start))
    (settle-index! less? v (+ start count) start end)))

(define (arithmetic-mean a b) (/ (+ a b) 2))

(define-optional (vector-find-median less? v if-empty) ((mean arithmetic-mean))
  (median-by (let ((copy (vector-copy v))) (lambda (rank) (vector-select! less? copy rank)))
             (%vector-length v) if-empty mean))

(define-optional (vector-find-median! less? v if-empty) ((mean arithmetic-mean))
  (vector-sort! less? v)
  (median-by (lambda (rank) (vector-ref v rank)) (vector-length v) if-empty mean))

(define (median-by element-of-rank size if-empty mean)
  (let ((middle (quotient size 2)))
    (cond ((zero? size) if-empty)
          ((odd? size) (element-of-rank middle))
          (else (let ((lower (element-of-rank (- middle 1))))
                  (mean lower (element-of-rank middle)))))))

;; Puts at `index` what a sort would, with nothing greater before it and nothing less after.
;; This is quickselect, which falls back on sorting if its pivots keep being bad.
(define (settle-index! less? v index start end)
  (let narrow ((start start) (end end) (tries-left 64))
    (if (or (short-range? start end) (zero? tries-left))
        (vector-sort! less? v start end)
        (let-values (((low high) (partition-around-middle! less? v start end)))
          (cond ((< index low) (narrow start low (- tries-left 1)))
                ((>= index high) (narrow high end (- tries-left 1))))))))

;; Gives the range of the elements that are level with the pivot.
(define (partition-around-middle! less? v start end)
  (let ((pivot (vector-ref v (quotient (+ start end) 2))))
    (let loop ((low start) (i start) (high end))
      (define (swap-with! other)
        (let ((x (vector-ref v i)))
          (vector-set! v i (vector-ref v other))
          (vector-set! v other x)))
      (cond ((= i high) (values low high))
            ((less? (vector-ref v i) pivot) (swap-with! low) (loop (+ low 1) (+ i 1) high))
            ((less? pivot (vector-ref v i)) (swap-with! (- high 1)) (loop low i (- high 1)))
            (else (loop low (+ i 1) high))))))
