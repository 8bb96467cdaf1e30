;;; Files and folders, and their names.

;; Any port carries both UTF-8 and bytes, so `#:binary` changes nothing.
(define (open-file name mode . options)
  (and=> (keyword-tail #:encoding options)
         (lambda (tail) (when (car tail) (check-encoding 'open-file (car tail)))))
  (let ((port (case (and (not (string-null? mode)) (not (string-index mode #\+)) (string-ref mode 0))
                ((#\r) (r7rs-open-input-file name))
                ((#\w) (r7rs-open-output-file name))
                ((#\a) (%runtime "open_file_to_append" name))
                (else (raise-error 'open-file "this mode is not supported:" mode)))))
    (%runtime "use_for_text_and_bytes" port)))

(define OPEN_READ "r")
(define OPEN_WRITE "w")

(define (open-input-file name . options) (apply open-file name "r" options))
(define (open-output-file name . options) (apply open-file name "w" options))

(define (call-with-input-file name receiver . options)
  (call-with-port (apply open-input-file name options) receiver))

(define (call-with-output-file name receiver . options)
  (call-with-port (apply open-output-file name options) receiver))

(define (with-input-from-file name thunk . options)
  (apply call-with-input-file name (lambda (port) (with-input-from-port port thunk)) options))

(define (with-output-to-file name thunk . options)
  (apply call-with-output-file name (lambda (port) (with-output-to-port port thunk)) options))

(define (with-error-to-file name thunk . options)
  (apply call-with-output-file name (lambda (port) (with-error-to-port port thunk)) options))

(define (rename-file old new) (%runtime "rename_file" old new))
(define (copy-file old new) (%runtime "copy_file" old new))

;;; Folders

(define (mkdir name) (%runtime "make_folder" name))
(define (rmdir name) (%runtime "delete_folder" name))
(define (chdir name) (%runtime "change_folder" name))
(define (canonicalize-path name) (%runtime "full_file_name" name))
(define (getcwd) (canonicalize-path "."))
(define (file-is-directory? name) (eq? (stat:type (stat name)) 'directory))

;;; What the system knows of a file

(define-record-type status
  (make-status mode size mtime)
  #f
  (mode stat:mode)
  (size stat:size)
  (mtime stat:mtime))

(define-optional (stat name) ((must-exist? #t))
  (and (or must-exist? (file-exists? name)) (apply make-status (%runtime "file_status" name))))

(define (stat:perms status) (bitwise-and (stat:mode status) #o7777))

(define (stat:type status)
  (case (bitwise-and (stat:mode status) #o170000)
    ((#o100000) 'regular)
    ((#o040000) 'directory)
    ((#o020000) 'char-special)
    ((#o060000) 'block-special)
    ((#o010000) 'fifo)
    ((#o140000) 'socket)
    (else 'unknown)))

(define F_OK 0)
(define X_OK 1)
(define W_OK 2)
(define R_OK 4)
(define (access? name how) (%runtime "may_access" name how))

;;; Names

(define file-name-separator-string "/")
(define (file-name-separator? c) (char=? c #\/))
(define (absolute-file-name? name) (string-prefix? "/" name))

(define (without-final-slashes path)
  (let ((trimmed (string-trim-right path #\/)))
    (if (and (string-null? trimmed) (not (string-null? path))) "/" trimmed)))

(define (dirname path)
  (let* ((path (without-final-slashes path)) (slash (string-index-right path #\/)))
    (if slash (without-final-slashes (string-take path (+ slash 1))) ".")))

(define-optional (basename path) ((suffix ""))
  (let* ((path (without-final-slashes path))
         (name (if (string=? path "/") path (car (last-pair (string-split path #\/))))))
    (if (string-suffix? suffix name) (string-drop-right name (string-length suffix)) name)))

(define (in-vicinity folder name)
  (string-append folder (if (or (string-null? folder) (string-suffix? "/" folder)) "" "/") name))
