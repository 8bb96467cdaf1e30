;;; With no arguments, compiles the R7RS libraries. With SOURCE and PRODUCT, compiles a program and
;;; joins it to them.

(optimize-level 2)
(generate-inspector-information #f)
(compile-file-message #f)
(char-name 'null #\nul)
(char-name 'escape #\esc)

(define (build source product)
  (load "chez-r7rs.so")
  (compile-program source "chez-program.so")
  (concatenate-object-files product "chez-r7rs.so" "chez-program.so"))

(if (null? (command-line-arguments))
    (compile-file "chez-r7rs.ss")
    (apply build (command-line-arguments)))
