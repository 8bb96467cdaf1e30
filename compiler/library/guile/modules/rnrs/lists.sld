;;; R6RS's procedures on lists.

(define-library (rnrs lists)
  (import (brolga core) (only (guile) delq delv)
          (prefix (only (srfi 1) remove) srfi-)
          (only (srfi 1) any cons* delete every filter find find-tail fold fold-right partition))
  (export find (rename every for-all) (rename any exists) filter partition fold-left fold-right
          (rename srfi-remove remp) (rename delete remove) (rename delv remv) (rename delq remq)
          (rename find-tail memp) member memv memq assp assoc assv assq cons*)
  (begin
    (define (fold-left combine seed . lists)
      (fold (lambda (row result) (apply combine result row)) seed (apply map list lists)))

    (define (assp wanted? entries) (find (lambda (entry) (wanted? (car entry))) entries))))
