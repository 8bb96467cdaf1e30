#lang racket
;; Markdown to HTML through x-expressions.

(define source
  '("# Title & more" "" "Some *emphasis* and `code <here>`" "over two lines." ""
    "- first" "- second *item*" "" "## End"))

(define (inline text)
  (let loop ([cs (string->list text)])
    (match cs
      ['() '()]
      [(list (and mark (or #\* #\`)) inner ..1 (and close (or #\* #\`)) rest ...)
       #:when (and (char=? mark close) (not (memv mark inner)))
       (cons `(,(if (char=? mark #\*) 'em 'code) ,(list->string inner)) (loop rest))]
      [_ (define-values (plain rest) (splitf-at (cdr cs) (negate (curryr memv '(#\* #\`)))))
         (cons (apply string (car cs) plain) (loop rest))])))

(define (blocks lines)
  (match (dropf lines (curry equal? ""))
    ['() '()]
    [(cons (? (curryr string-prefix? "#") line) more)
     (define level (for/sum ([c line] #:break (not (eqv? c #\#))) 1))
     (cons `(,(string->symbol (format "h~a" level)) ,@(inline (string-trim (substring line level)))) (blocks more))]
    [lines
     (define-values (chunk more) (splitf-at lines non-empty-string?))
     (cons (if (andmap (λ (l) (string-prefix? l "- ")) chunk)
               `(ul ,@(for/list ([l chunk]) `(li ,@(inline (substring l 2)))))
               `(p ,@(inline (string-join chunk))))
           (blocks more))]))

(define (escape s)
  (for/fold ([s s]) ([(from to) (in-dict '(("&" . "&amp;") ("<" . "&lt;") (">" . "&gt;")))])
    (string-replace s from to)))
(define (render x [out (current-output-port)])
  (match x
    [(? string?) (write-string (escape x) out)]
    [(cons tag children) (fprintf out "<~a>" tag) (for ([c children]) (render c out)) (fprintf out "</~a>" tag)]))

(define document (blocks source))
(pretty-print document)
(for-each (λ (b) (render b) (newline)) document)
(render "tail")
