;;; Backtracking search from call/cc and a macro, used to colour a map of Australia.

(import (scheme base) (scheme write))

;; Goes back to the latest choice that has an alternative left.
(define backtrack (lambda () (error "no solution")))

;; Returns each of the options in turn, once for every time that the search comes back here.
(define (choose options)
  (let ((earlier backtrack))
    (call/cc
     (lambda (return)
       (for-each (lambda (option)
                   (call/cc (lambda (try-next)
                              (set! backtrack (lambda () (try-next #f)))
                              (return option))))
                 options)
       (set! backtrack earlier)
       (backtrack)))))

(define (require condition)
  (unless condition (backtrack)))

;; The list of every value that the body can have.
(define-syntax all-solutions
  (syntax-rules ()
    ((_ body ...)
     (let ((found '()))
       (when (choose '(#t #f))
         (let ((solution (let () body ...)))
           (set! found (cons solution found))
           (backtrack)))
       (reverse found)))))

;; Each region, then those above it in this list that it borders.
(define regions '((WA) (NT WA) (SA WA NT) (QLD NT SA) (NSW SA QLD) (ACT NSW) (VIC SA NSW) (TAS)))

(define (colour-map colours)
  (let loop ((regions regions) (coloured '()))
    (if (null? regions)
        (reverse coloured)
        (let ((colour (choose colours)))
          (for-each (lambda (neighbour) (require (not (eq? colour (cadr (assq neighbour coloured))))))
                    (cdar regions))
          (loop (cdr regions) (cons (list (caar regions) colour) coloured))))))

(for-each (lambda (colours)
            (let ((solutions (all-solutions (colour-map colours))))
              (for-each display (list colours " can do it in " (length solutions) " ways\n"))
              (unless (null? solutions)
                (display (car solutions))
                (newline))))
          '((red gold) (red gold green)))
