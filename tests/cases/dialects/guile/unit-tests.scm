(use-modules (srfi srfi-64))

(test-begin "details")
(test-assert (string-prefix? "?x" (symbol->string (gensym "?x"))))
(test-equal "In procedure f: got 1\nThrow to key `own' with args `(\"f\" \"got ~a\" (1) #f)'.\n"
  (call-with-output-string
    (lambda (port)
      (for-each (lambda (key) (print-exception port #f key '("f" "got ~a" (1) #f)))
                '(misc-error own)))))
(test-end "details")

(write (file-exists? "details.log"))
(newline)
