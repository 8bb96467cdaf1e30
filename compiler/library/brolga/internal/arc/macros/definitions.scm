;;; Macros that define globals.

(define-arc-macro (mac:safeset name value) `(assign ,name ,value))
(define-arc-macro (mac:def name parameters . body) `(assign ,name (fn ,parameters ,@body)))

(define-arc-macro (mac:mac name parameters . body)
  `(assign ,name (annotate 'mac (fn ,parameters ,@body))))

(define-arc-macro (mac:defs . parts)
  `(do ,@(map (lambda (definition) `(def ,@(items definition))) (items (arc:tuples parts 3)))))

(define-arc-macro (mac:defmemo name parameters . body)
  `(assign ,name (%memo (fn ,parameters ,@body))))

(define arc:%memo arc:memo)

(define-arc-macro (mac:defcache name lifetime . body)
  `(assign ,name (cache (fn () ,lifetime) (fn () ,@body))))

(define-arc-macro (mac:defhook name . definition) `(= (hooks* ',name) (fn ,@definition)))

;;; Templates

(define (fields-form data)
  `(%list ,@(map (lambda (it) `(%list ',(car it) (fn () ,(arc:cadr it)))) (couples data))))

;; The name may be a list of itself and the templates that it includes.
(define-arc-macro (mac:deftem name . data)
  `(%define-template ',(arc:carif name) ',(and (pair? name) (cdr name)) ,(fields-form data)))

(define-arc-macro (mac:addtem name . data) `(%extend-template ',name ,(fields-form data)))

;;; Variables that are kept on disk

(define-arc-macro (mac:fromdisk name file initial load save)
  (with-uniq (path value)
    `(unless (bound ',name)
       (let ,path ,file
         (= (savers* ',name) (fn (,value) (,save ,value ,path))
            ,name (if (file-exists ,path) (,load ,path) ,initial))))))

(define-arc-macro (mac:diskvar name file) `(fromdisk ,name ,file #f readfile1 writefile))
(define-arc-macro (mac:disktable name file) `(fromdisk ,name ,file (table) load-table save-table))

(define-arc-macro (mac:todisk name . value)
  `((savers* ',name) ,(if (null? value) name `(= ,name ,(car value)))))
