;;; What a stream is, and the syntax for making and matching streams.

;; The promise gives (), or a pair of the first element's promise and the stream of the rest.
(define-record-type <stream>
  (promise->stream %promise)
  stream?
  (%promise stream-promise))

(define stream-null (promise->stream (make-promise '())))

(define (check-stream who x)
  (if (stream? x) x (raise-wrong-type who "a stream" x)))

(define (lazy-stream thunk)
  (promise->stream (delay-force (stream-promise (check-stream 'stream-lambda (thunk))))))

(define (new-stream-pair head-thunk tail-thunk)
  (promise->stream (make-promise (cons (new-promise 'delayed head-thunk)
                                       (lazy-stream tail-thunk)))))

(define (stream-null? x) (and (stream? x) (null? (force (stream-promise x)))))
(define (stream-pair? x) (and (stream? x) (pair? (force (stream-promise x)))))

(define (stream-parts who x)
  (let ((parts (and (stream? x) (force (stream-promise x)))))
    (if (pair? parts) parts (raise-wrong-type who "a stream that is not empty" x))))

(define (stream-car x) (force (car (stream-parts 'stream-car x))))
(define (stream-cdr x) (cdr (stream-parts 'stream-cdr x)))

(define-syntax stream-cons
  (syntax-rules ()
    ((_ head tail) (new-stream-pair (lambda () head) (lambda () tail)))))

(define-syntax stream-lambda
  (syntax-rules ()
    ((_ formals first rest ...) (lambda formals (lazy-stream (lambda () first rest ...))))))

(define-syntax define-stream
  (syntax-rules ()
    ((_ (name . formals) first rest ...) (define name (stream-lambda formals first rest ...)))))

(define-syntax stream-let
  (syntax-rules ()
    ((_ name ((variable value) ...) first rest ...)
     ((letrec ((name (stream-lambda (variable ...) first rest ...))) name) value ...))))

(define-syntax stream
  (syntax-rules ()
    ((_) stream-null)
    ((_ head rest ...) (stream-cons head (stream rest ...)))))

;;; Matching

(define-syntax stream-match
  (syntax-rules ()
    ((_ subject clause ...)
     (let ((whole (check-stream 'stream-match subject))) (match-clauses whole clause ...)))))

(define-syntax match-clauses
  (syntax-rules ()
    ((_ whole) (raise-no-match whole))
    ((_ whole (pattern result) clause ...) (match-clauses whole (pattern #t result) clause ...))
    ((_ whole (pattern fender result) clause ...)
     (let ((try-next (lambda () (match-clauses whole clause ...))))
       (match-pattern whole pattern () (if fender result (try-next)) (try-next))))))

(define (raise-no-match whole) (raise-error 'stream-match "no pattern matches" whole))

;; No element is forced until the whole shape has matched.
(define-syntax match-pattern
  (syntax-rules (_)
    ((match rest () bindings success failure)
     (if (stream-null? rest) (let bindings success) failure))
    ((match rest (_ . pattern) bindings success failure)
     (if (stream-pair? rest)
         (let ((tail (stream-cdr rest))) (match-pattern tail pattern bindings success failure))
         failure))
    ((match rest (name . pattern) (binding ...) success failure)
     (match-pattern rest (_ . pattern) (binding ... (name (stream-car rest))) success failure))
    ((match rest _ bindings success failure) (let bindings success))
    ((match rest name (binding ...) success failure) (let (binding ... (name rest)) success))))

;;; Comprehension

(define-syntax stream-of
  (syntax-rules ()
    ((_ element clause ...) (comprehend element stream-null clause ...))))

;; `after` is the stream that follows what these clauses give.
(define-syntax comprehend
  (syntax-rules (in is)
    ((_ element after) (stream-cons element after))
    ((_ element after (name in source) clause ...)
     (stream-let next ((rest (check-stream 'stream-of source)))
       (if (stream-null? rest)
           after
           (let ((name (stream-car rest)))
             (comprehend element (next (stream-cdr rest)) clause ...)))))
    ((_ element after (name is value) clause ...)
     (let ((name value)) (comprehend element after clause ...)))
    ((_ element after test clause ...) (if test (comprehend element after clause ...) after))))
