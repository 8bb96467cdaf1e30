#lang racket/base
;; The unsafe operations. Here each keeps the checks of its safe twin.

(require racket/fixnum racket/flonum)

(provide (prefix-out unsafe- (combine-out (all-from-out racket/fixnum racket/flonum)
                                          car cdr mcar mcdr set-mcar! set-mcdr! list-ref list-tail
                                          unbox set-box! char=? char<? char>? char->integer
                                          vector-length vector-ref vector-set!
                                          string-length string-ref string-set!
                                          bytes-length bytes-ref bytes-set!))
         (rename-out [unbox unsafe-unbox*] [set-box! unsafe-set-box*!] [vector-length unsafe-vector*-length]
                     [vector-ref unsafe-vector*-ref] [vector-set! unsafe-vector*-set!]))
