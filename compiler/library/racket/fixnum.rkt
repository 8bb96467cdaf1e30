#lang racket/base
;; Arithmetic on fixnums, which is that of SRFI 143.

(require srfi/143)

(provide fx+ fx- fx* fxquotient fxremainder fxabs fxmin fxmax fxand fxior fxxor fxnot fxmodulo fx->fl
         (rename-out [fx=? fx=] [fx<? fx<] [fx>? fx>] [fx<=? fx<=] [fx>=? fx>=]
                     [fxarithmetic-shift-left fxlshift] [fxarithmetic-shift-right fxrshift]))

(define (fxmodulo a b) (modulo (%check 'fixnum a) (%check 'fixnum b)))
(define (fx->fl n) (%fixnum->flonum (%check 'fixnum n)))
