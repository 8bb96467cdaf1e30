#lang racket

(define indent (make-parameter 0))
(define (say fmt . args) (printf "~a~a\n" (make-string (indent) #\space) (apply format fmt args)))

(define (section title thunk)
  (dynamic-wind (λ () (say "begin ~s" title))
                (λ () (parameterize ([indent (+ (indent) 2)]) (thunk)))
                (λ () (say "end ~s" title))))

(with-handlers ([string? (λ (s) (say "caught ~v" s))])
  (section "outer" (λ () (section "inner" (λ () (say "working") (raise "oops") (say "unreached"))))))

(define failures '())
(define (fail) (match failures [(cons k rest) (set! failures rest) (k)]))
(define (amb . choices)
  (let/cc return
    (for ([c choices]) (let/cc k (set! failures (cons (λ () (k #f)) failures)) (return c)))
    (fail)))
(let* ([a (amb 1 2 3 4)] [b (amb 2 4 6)])
  (unless (= (* a b) 12) (fail))
  (list a b))

(define-syntax-rule (message-of e) (with-handlers ([exn:fail? (λ (x) (displayln (exn-message x)))]) e))
(message-of (car '()))
(message-of (vector-ref (vector 1 2) 2))
(message-of (+ 1 "two"))
(message-of (string->symbol 5))
(message-of (error 'mine "value ~s is ~a" "x" 'bad))
(message-of (error "plain:" 1 "two" 'three))
(message-of (hash-ref (hash) 'k))
(message-of ("f" 1))
(with-output-to-string (λ () (write "hi") (print 'x) (display 1.50)))
(begin0 'first (say "second"))
(message-of (error-print-width 1))
