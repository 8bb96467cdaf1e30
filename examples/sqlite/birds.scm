;;; Queries SQLite, which hands each row to a Scheme closure: brolga run -l sqlite3 birds.scm

(import (scheme base) (scheme write) (brolga c))

(define sqlite3-open (c-function "sqlite3_open" (string bytevector) int))
(define sqlite3-exec (c-function "sqlite3_exec" (pointer string pointer pointer pointer) int))
(define sqlite3-errmsg (c-function "sqlite3_errmsg" (pointer) string))
(define sqlite3-close (c-function "sqlite3_close" (pointer) int))

(define (open-database name)
  (let* ((result (make-bytevector (c-sizeof 'pointer)))
         (status (sqlite3-open name result)))
    (if (zero? status)
        (pointer-ref result 'pointer 0)
        (error "cannot open the database" name))))

(define (strings-at array count)
  (do ((i (- count 1) (- i 1))
       (strings '() (cons (pointer-ref array 'string (* i (c-sizeof 'pointer))) strings)))
      ((negative? i) strings)))

;; The rows that the statements give, each as a list of strings.
(define (query database sql)
  (let* ((rows '())
         (add-row (c-callback (pointer int pointer pointer) int
                    (lambda (unused count columns names)
                      (set! rows (cons (strings-at columns count) rows))
                      0)))
         (status (sqlite3-exec database sql add-row #f #f)))
    (free-callback! add-row)
    (if (zero? status) (reverse rows) (error (sqlite3-errmsg database)))))

(define database (open-database ":memory:"))

(query database "create table bird (name, height);
                 insert into bird values ('brolga', 130), ('emu', 175), ('galah', 35)")

(for-each (lambda (row) (write row) (newline))
          (query database "select * from bird where height > 100 order by name"))

(guard (problem (#t (display (error-object-message problem)) (newline)))
  (query database "select * from fish"))

(sqlite3-close database)
