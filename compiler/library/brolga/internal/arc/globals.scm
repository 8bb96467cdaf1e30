;;; Globals by name, for `bound`, `macex` and `eval`. The compiler enters a program's globals here
;;; only if it uses one of those. A global with no value has the unspecified one.

(define-record-type global
  (make-global getter setter)
  global?
  (getter global-getter)
  (setter global-setter))

(define globals (make-eq-table))

(define (share-global! name getter setter)
  (table-set! globals name (make-global getter setter)))

(define (add-global! name value)
  (share-global! name (lambda () value) (lambda (new) (set! value new))))

;; `contents` is a vector, or #f where only the names matter.
(define (share-library! names contents)
  (do ((names names (cdr names)) (index 0 (+ index 1)))
      ((null? names))
    (add-global! (car names) (and contents (vector-ref contents index)))))

(define (global-named name)
  (unless (table-contains? globals name)
    (add-global! name (%unspecified)))
  (table-ref globals name #f))

(define (global-value name)
  (let ((global (table-ref globals name #f)))
    (if global ((global-getter global)) (%unspecified))))

(define (arc:bound name)
  (or (boolean? name) (not (eq? (global-value name) (%unspecified)))))
