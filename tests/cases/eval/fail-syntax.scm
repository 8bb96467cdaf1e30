;; A syntax error in evaluated code points at the call.
(eval '(let ((x)) x) (scheme-report-environment 5))
