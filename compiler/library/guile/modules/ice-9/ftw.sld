;;; Listing a folder.

(define-library (ice-9 ftw)
  (import (brolga core) (guile))
  (export scandir)
  (begin
    (define* (scandir name #:optional (wanted? (const #t)) (before? string<?))
      (and=> (false-if-exception (%runtime "folder_entries" name))
             (lambda (names) (sort (filter wanted? (cons* "." ".." names)) before?))))))
