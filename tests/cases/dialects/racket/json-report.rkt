#lang racket
;; Reads a JSON report and summarises it.
(require json)

(define source #<<JSON
{"team": "Otters", "founded": 1987, "active": true, "coach": null,
 "players": [{"name": "Ann \"Ace\" Lee", "goals": [1, 0, 3], "rating": 7.5},
             {"name": "Bj\u00f6rn", "goals": [], "rating": 6.25e0},
             {"name": "Cy", "goals": [2, 2], "rating": -1}]}
JSON
  )

(define team (string->jsexpr source))
(define (lookup value . path)
  (for/fold ([v value]) ([step path])
    (if (symbol? step) (hash-ref v step) (list-ref v step))))

(lookup team 'players 1 'name)
(lookup team 'coach)
(define summary
  (for/list ([p (lookup team 'players)])
    (hasheq 'who (lookup p 'name) 'total (apply + (lookup p 'goals)))))
(write-json summary)
(newline)
(displayln (jsexpr->string (hash-remove team 'players)))
(define (depth v)
  (cond [(hash? v) (depth (hash-values v))]
        [(list? v) (add1 (apply max 0 (map depth v)))]
        [else 0]))
(depth team)
(map jsexpr? (list 1.5 'a "s" (hash 'a '(1)) (vector 1)))
(with-handlers ([exn:fail? (λ (e) 'bad-json)]) (string->jsexpr "{\"a\": ]"))
