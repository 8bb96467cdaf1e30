;; A syntax error in a loaded file gives its place there.
(with-output-to-file "bad.scm" (lambda () (display "1\n  (if)")))
(load "bad.scm")
