;; -I comes before -A, -D adds a feature, and (srfi :N) is (srfi N).
;; test: options -A lib/parts -A lib -I lib/extra -D custom
(import (scheme base) (scheme write) (choice) (srfi :999) (prefix (srfi 999) plain-))
(define (show x) (write x) (newline))

(show (list choice (eq? where plain-where)))
(show (cond-expand ((or no-such-feature custom) 'yes) (else 'no)))
(show (cond-expand ((library (srfi 998)) 'wrong) ((library (lib whole)) 'found)))
(show (map (lambda (feature) (and (memq feature (features)) #t)) '(r7rs brolga custom other)))
(show (cond-expand (x86-64 (pair? (memq 'x86-64 (features))))
                   (aarch64 (pair? (memq 'aarch64 (features))))))
