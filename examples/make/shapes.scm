;;; Geometry for a C program: numbers, strings, an opaque handle and an error cross the boundary.

(import (scheme base) (scheme inexact) (scheme read) (brolga c))

(define pi (acos -1))

(define (area shape)
  (case (car shape)
    ((circle) (* pi (square (cadr shape))))
    ((rectangle) (apply * (cdr shape)))
    ((group) (apply + (map area (cdr shape))))
    (else (error "unknown shape:" (car shape)))))

(define (describe shape)
  (if (eq? (car shape) 'group)
      (string-append "a group of " (number->string (length (cdr shape))))
      (string-append "a " (symbol->string (car shape)))))

(c-export "shape_parse" (string) value (lambda (text) (read (open-input-string text))))
(c-export "shape_area" (value) double area)
(c-export "shape_describe" (value) string describe)
