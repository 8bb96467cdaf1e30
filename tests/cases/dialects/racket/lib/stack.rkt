#lang racket
(provide (struct-out stack) empty-stack push pop (rename-out [top peek]))

(struct stack (items))
(define empty-stack (stack '()))
(define (push s x) (stack (cons x (stack-items s))))
(define (top s) (if (empty? (stack-items s)) (error 'top "empty stack") (first (stack-items s))))
(define (pop s) (values (top s) (stack (rest (stack-items s)))))
"stack loaded"
