;;; Dates. The local time zone is taken to be UTC.

(provide (struct-out date) (struct-out date*) seconds->date)

(define-struct date (second minute hour day month year week-day year-day dst? time-zone-offset) #:transparent)
(define-struct (date* date) (nanosecond time-zone-name) #:transparent)

(define (seconds->date seconds [is-local #t])
  (let*-values ([(whole) (exact (floor seconds))]
                [(days of-day) (floor/ whole 86400)]
                [(year month day) (days->date days)])
    (date* (remainder of-day 60) (remainder (quotient of-day 60) 60) (quotient of-day 3600)
           day month year (modulo (+ days 4) 7) (- days (date->days year 1 1)) #f 0
           (exact (floor (* (- seconds whole) 1000000000))) "UTC")))
