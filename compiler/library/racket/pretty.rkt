#lang racket/base
;; Printing over several lines. What fits on one is as Racket has it; the breaks in a longer list
;; may fall elsewhere.

(provide pretty-print pretty-write pretty-display pretty-format)

(define columns 79)

(define (lay-out x mode column)
  (let ([text (value->string x mode)])
    (cond [(or (not (list? x)) (null? x) (<= (+ column (string-length text)) columns)) text]
          [(and (eq? mode 0) (quotable? x '())) (string-append "'" (lay-out x 1 (+ column 1)))]
          [else
           (let* ([break (string-append "\n" (make-string (+ column 1) #\space))]
                  [parts (map (lambda (part) (string-append break (lay-out part mode (+ column 1)))) x)]
                  [all (apply string-append parts)])
             (string-append "(" (if (eq? mode 0) (string-append "list" all) (substring all (string-length break)))
                            ")"))])))

(define (pretty-format x) (lay-out x (print-mode 0) 0))
(define (pretty-print x [port (current-output-port)]) (displayln (pretty-format x) port))
(define (pretty-write x [port (current-output-port)]) (displayln (lay-out x #t 0) port))
(define (pretty-display x [port (current-output-port)]) (displayln (lay-out x #f 0) port))
