;;; The global variables of evaluated code. The expander gives each a slot in one table.

(define-record-type cell
  (make-cell content getter setter)
  cell?
  (content cell-content set-cell-content!)
  ;; A variable of the compiled program has no content, and is reached through these.
  (getter cell-getter)
  (setter cell-setter))

(define unassigned (list 'unassigned))

(define cells (vector))

(define (cell-at slot)
  (or (and (< slot (vector-length cells)) (vector-ref cells slot))
      (install-cell! slot (make-cell unassigned #f #f))))

(define (install-cell! slot cell)
  (when (>= slot (vector-length cells))
    (set! cells (vector-append cells (make-vector (+ slot 1) #f))))
  (vector-set! cells slot cell)
  cell)

(define (cell-value cell name)
  (let ((content (cell-content cell)))
    (if (eq? content unassigned) (shared-value cell name) content)))

(define (shared-value cell name)
  (if (cell-getter cell)
      ((cell-getter cell))
      (raise-error 'eval "this variable is not defined:" name)))

(define (set-cell! cell value)
  (if (cell-setter cell)
      ((cell-setter cell) value)
      (set-cell-content! cell value)))
