#lang racket/base
;; More procedures on paths.

(provide file-name-from-path path-only path-get-extension path-has-extension? simple-form-path
         find-relative-path)

(define (file-name-from-path x)
  (let-values ([(folder name is-folder) (split-path x)])
    (and (not is-folder) name)))

(define (path-only x)
  (let-values ([(folder name is-folder) (split-path x)])
    (if is-folder (build-path x) (and (path? folder) folder))))

(define (path-get-extension x)
  (let* ([text (text-of 'path-get-extension x)] [dot (extension-start text)])
    (and dot (string->utf8 text dot))))

(define (path-has-extension? x extension)
  (let ([text (text-of 'path-has-extension? x)] [ending (format "~a" extension)])
    (occurs-at? text ending (- (string-length text) (string-length ending)))))

(define (simple-form-path x) (simplify-path (path->complete-path x)))

(define (find-relative-path base x)
  (let skip ([from (explode-path base)] [to (explode-path x)])
    (cond [(and (null? from) (null? to)) (build-path x)]
          [(and (pair? from) (pair? to) (equal? (car from) (car to))) (skip (cdr from) (cdr to))]
          [else (apply build-path (append (map (lambda (element) 'up) from) to))])))
