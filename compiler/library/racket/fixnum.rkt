#lang racket/base
;; Arithmetic on fixnums, which is that of SRFI 143.

(require srfi/143)

(provide fx+ fx- fx* fxquotient fxremainder fxabs fxmin fxmax fxand fxior fxxor fxnot fxmodulo fx->fl
         (rename-out [fx=? fx=] [fx<? fx<] [fx>? fx>] [fx<=? fx<=] [fx>=? fx>=]
                     [fxarithmetic-shift-left fxlshift] [fxarithmetic-shift-right fxrshift])
         fl->fx most-positive-fixnum most-negative-fixnum fx+/wraparound fx-/wraparound fx*/wraparound
         (rename-out [fxbit-count fxpopcount] [vector fxvector] [make-fixnum-vector make-fxvector]
                     [vector? fxvector?] [vector-length fxvector-length] [vector-ref fxvector-ref]
                     [vector-set! fxvector-set!] [vector-copy fxvector-copy] [in-vector in-fxvector]
                     [for/vector for/fxvector] [for*/vector for*/fxvector]))

(define (fxmodulo a b) (modulo (%check 'fixnum a) (%check 'fixnum b)))
(define (fx->fl n) (%fixnum->flonum (%check 'fixnum n)))

(define (fl->fx x) (%check 'fixnum (exact (truncate (%check 'flonum x)))))
(define (most-positive-fixnum) fx-greatest)
(define (most-negative-fixnum) fx-least)
(define (fx+/wraparound a b) (%fx+ (%check 'fixnum a) (%check 'fixnum b)))
(define (fx-/wraparound a b) (%fx- (%check 'fixnum a) (%check 'fixnum b)))
(define (fx*/wraparound a b) (%fx* (%check 'fixnum a) (%check 'fixnum b)))

;; An fxvector is an ordinary vector.
(define (make-fixnum-vector size [fill 0]) (make-vector size (%check 'fixnum fill)))
