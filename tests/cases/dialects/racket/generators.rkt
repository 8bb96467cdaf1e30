#lang racket
;; A suspended generator or stream runs with the handlers of whoever resumes it.
(require racket/generator)

(define (message-of thunk) (with-handlers ([exn:fail? exn-message]) (thunk)))

(define failing (generator () (yield 1) (yield 2) (error 'failing "at last")))
(list (generator? failing) (generator? car) (generator? 5) (generator-state failing))
(list (failing) (failing))
(generator-state failing)
(message-of failing)
(message-of failing)

(define outer
  (generator (start)
    (define inner (generator () (yield 1) (error 'inner "broken")))
    (let* ([a (yield (+ start (inner)))] [b (yield (message-of inner))])
      (values a b))))
(outer 10)
(outer 'a)
(outer 'b)
(outer)
(generator-state outer)
(message-of (lambda () (yield 1)))

(define halves (for/stream ([n '(4 2 0 1)] #:when (positive? (/ 8 n))) (/ n 2)))
(stream-first halves)
(message-of (lambda () (stream->list halves)))

(for/list ([x (in-generator (for ([n 3]) (yield n) (yield (- n))))]) x)

(let drain ([work (list->set (range 100))] [order '()])
  (if (set-empty? work) (take (reverse order) 12) (drain (set-rest work) (cons (set-first work) order))))
(map (lambda (c) (list (char-punctuation? c) (char-symbolic? c) (char-blank? c))) (string->list "€¿\u2028\u00a0"))
(map (lambda (seconds) (take (drop (vector->list (struct->vector (seconds->date seconds #f))) 4) 5))
     '(0 -1 951782400 951868800 4107542399 4107542400))
