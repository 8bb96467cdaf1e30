;;; Replacing and trimming within strings.

(define-library (ice-9 string-fun)
  (import (brolga core) (guile))
  (export string-replace-substring (rename string-trim sans-leading-whitespace)
          (rename string-trim-right sans-trailing-whitespace)
          (rename string-trim-both sans-surrounding-whitespace) has-trailing-newline? sans-final-newline
          separate-fields-discarding-char)
  (begin
    (define (string-replace-substring text old new)
      (let loop ((start 0) (parts '()))
        (let ((found (and (not (string-null? old)) (string-contains text old start))))
          (if found
              (loop (+ found (string-length old)) (cons* new (substring text start found) parts))
              (string-concatenate-reverse parts (substring text start))))))

    (define (has-trailing-newline? text) (string-suffix? "\n" text))
    (define (sans-final-newline text) (if (has-trailing-newline? text) (string-drop-right text 1) text))

    (define (separate-fields-discarding-char separator text receiver)
      (apply receiver (string-split text separator)))))
