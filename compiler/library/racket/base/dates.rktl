;;; Dates. The local time zone is taken to be UTC.

(provide (struct-out date) (struct-out date*) seconds->date)

(define-struct date (second minute hour day month year week-day year-day dst? time-zone-offset) #:transparent)
(define-struct (date* date) (nanosecond time-zone-name) #:transparent)

;; Days since 1970 began. The count takes March as the first month, so that a leap day comes last.
(define (day-number year month day)
  (let ([year (if (< month 3) (- year 1) year)] [months (modulo (- month 3) 12)])
    (+ (* year 365) (floor-quotient year 4) (- (floor-quotient year 100)) (floor-quotient year 400)
       (quotient (+ (* 153 months) 2) 5) day -719469)))

(define (seconds->date seconds [is-local #t])
  (let*-values ([(whole) (exact (floor seconds))]
                [(days of-day) (floor/ whole 86400)]
                [(year) (let search ([year (+ 1971 (floor-quotient (* days 400) 146097))])
                          (if (<= (day-number year 1 1) days) year (search (- year 1))))]
                [(month) (for/last ([month (in-range 1 13)] #:when (<= (day-number year month 1) days)) month)])
    (date* (remainder of-day 60) (remainder (quotient of-day 60) 60) (quotient of-day 3600)
           (+ 1 (- days (day-number year month 1))) month year
           (modulo (+ days 4) 7) (- days (day-number year 1 1)) #f 0
           (exact (floor (* (- seconds whole) 1000000000))) "UTC")))
