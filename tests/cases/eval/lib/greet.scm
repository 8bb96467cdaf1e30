(define (greet name) (list 'hello name))
