#lang racket/base
;; Reading and writing whole files.

(require racket/port)

(provide file->string file->bytes file->lines file->list file->value display-to-file write-to-file
         display-lines-to-file)

(define (file->string path) (call-with-input-file path port->string))
(define (file->bytes path) (call-with-input-file path port->bytes))
(define (file->lines path) (call-with-input-file path port->lines))
(define (file->value path) (call-with-input-file path read))
(define (file->list path [next read]) (call-with-input-file path (lambda (port) (port->list next port))))

(define-syntax-rule (define-file-writer name put)
  (define (name x path #:exists [exists 'error] #:mode [mode 'binary])
    (call-with-output-file path (lambda (port) (put x port)) #:exists exists)))

(define-file-writer display-to-file display)
(define-file-writer write-to-file write)
(define-file-writer display-lines-to-file display-lines)
