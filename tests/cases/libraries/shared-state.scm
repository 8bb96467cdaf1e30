;; A library runs once, before those that import it, and they share its variables.
(import (scheme base) (scheme write) (lib counter client) (lib counter state))
(define (show x) (write x) (newline))

(next!)
(show (ticket))
(define count 'unrelated)
(bump-twice!)
(show (list current count))
