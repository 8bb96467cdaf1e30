#!/usr/bin/guile -s
!#
(use-modules (ice-9 rdelim) (ice-9 textual-ports) (srfi srfi-1) (srfi srfi-26))

(define text "It was the best of times, it was the worst of times;
it was the age of wisdom -- it was the age of foolishness.
  The END  ")

(define (lines-of port)
  (let loop ((line (read-line port)) (lines '()))
    (if (eof-object? line) (reverse lines) (loop (read-line port) (cons line lines)))))

(define words
  (append-map (lambda (line) (string-tokenize (string-downcase line) char-set:letter))
              (call-with-input-string text lines-of)))

(define counts
  (fold (lambda (word alist) (assoc-set! alist word (1+ (or (assoc-ref alist word) 0)))) '() words))

(for-each (lambda (entry)
            (put-string (current-output-port) (string-pad-right (car entry) 8 #\.))
            (write-line (make-string (cdr entry) #\*)))
          (take (sort counts (lambda (a b) (or (> (cdr a) (cdr b))
                                               (and (= (cdr a) (cdr b)) (string<? (car a) (car b))))))
                6))

(write (map string-trim-both (string-split text #\newline)))
(newline)
(write (filter (cut string-prefix? "w" <>) (delete-duplicates words)))
(newline)
(write (list (string-count text char-upper-case?) (string-index text #\,) (string-rindex text #\.)
             (string-contains text "wisdom") (string-reverse "stressed")
             (string-join (map string-capitalize (list-head words 3)) "_" 'suffix)))
(newline)
(write (call-with-input-string "key=value;rest"
         (lambda (port)
           (let* ((key (read-delimited "=" port)) (value (read-delimited ";" port)))
             (list key value (get-string-all port))))))
(format #t "~%mean length: ~a~%" (exact->inexact (/ (apply + (map string-length words)) (length words))))
