;; test: arguments one λ
;; test: env GREETING=héllo
;; test: status 3
(import (scheme base) (scheme write) (scheme process-context) (scheme time) (lib report))

(show (cdr (command-line)))
(show (get-environment-variable "GREETING") (assoc "GREETING" (get-environment-variables))
      (get-environment-variable "NO SUCH NAME") (get-environment-variable "") (get-environment-variable "a\x0;"))
(let* ((earlier (current-jiffy)) (later (current-jiffy)))
  (show (exact-integer? earlier) (<= earlier later) (jiffies-per-second) (< 1e9 (current-second))))

(dynamic-wind (lambda () (display "flushed\n"))
              (lambda () (emergency-exit (- 3 (expt 2 64))))
              (lambda () (display "never unwound\n")))
