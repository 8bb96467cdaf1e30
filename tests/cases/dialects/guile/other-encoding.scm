(call-with-output-file "menu.txt" (lambda (port) (display "café" port)) #:encoding "ISO-8859-1")
