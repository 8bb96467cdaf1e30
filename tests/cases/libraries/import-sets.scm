;; Import sets nest, and syntax works under any name.
(import (rename (prefix (only (scheme base) define cond else quote list car cdr) s:)
                (s:car s:cdr) (s:cdr s:car) (s:else otherwise))
        (except (scheme base) list define cond else)
        (only (scheme write) write))
(s:define (list . items) (s:list 'mine items))
(write (s:cond (#f 0) (otherwise (list (s:car '(1 . 2)) (s:cdr '(1 . 2))))))
(newline)
