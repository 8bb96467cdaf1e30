;;; Guile's older streams. Each is a promise of the empty list, or of a pair that ends in a stream.

(define-library (ice-9 streams)
  (import (brolga core) (guile) (only (srfi 1) any))
  (export make-stream stream-car stream-cdr stream-null? list->stream vector->stream port->stream
          stream->list stream->reversed-list stream->list&length stream->vector
          stream-fold stream-for-each stream-map)
  (begin
    ;; `next` gives the pair of an element and the following state, or anything else at the end.
    (define (make-stream next state)
      (delay (let ((step (next state)))
               (if (pair? step) (cons (car step) (make-stream next (cdr step))) '()))))

    (define (stream-car stream) (car (force stream)))
    (define (stream-cdr stream) (cdr (force stream)))
    (define (stream-null? stream) (null? (force stream)))

    (define (list->stream items) (make-stream identity items))
    (define (vector->stream v) (list->stream (vector->list v)))

    (define (port->stream port read-one)
      (make-stream (lambda (port) (let ((x (read-one port))) (or (eof-object? x) (cons x port))))
                   port))

    (define (stream-map convert . streams)
      (make-stream (lambda (streams)
                     (or (any stream-null? streams)
                         (cons (apply convert (map stream-car streams)) (map stream-cdr streams))))
                   streams))

    (define (stream-fold combine seed . streams)
      (let loop ((rows (apply stream-map list streams)) (result seed))
        (if (stream-null? rows)
            result
            (loop (stream-cdr rows) (apply combine (append (stream-car rows) (list result)))))))

    (define (stream-for-each visit . streams)
      (stream-fold (lambda (row result) (apply visit row) result)
                   (%unspecified)
                   (apply stream-map list streams)))

    (define (stream->reversed-list stream) (stream-fold cons '() stream))
    (define (stream->list stream) (reverse (stream->reversed-list stream)))
    (define (stream->vector stream) (list->vector (stream->list stream)))

    (define (stream->list&length stream)
      (let ((items (stream->list stream))) (values items (length items))))))
