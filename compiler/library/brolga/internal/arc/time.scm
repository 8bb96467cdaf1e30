;;; Clocks and dates. Dates are in UTC.

(define (arc:seconds) (exact (floor (current-second))))
(define (arc:msec) (exact (floor (* (current-second) 1000))))
(define (arc:current-process-milliseconds) (quotient (%runtime "processor_microsecond") 1000))

(define (arc:sleep seconds)
  (flush-output-port)
  (%runtime "pause_for" (inexact seconds))
  #f)

(define (arc:since then) (- (arc:seconds) then))
(define (arc:minutes-since then) (/ (arc:since then) 60))
(define (arc:hours-since then) (/ (arc:since then) 3600))
(define (arc:days-since then) (/ (arc:since then) 86400))

;; Counting from 1 March of the year 0 puts each leap day last, in cycles of 400 years.
(define-optional (arc:date) ((seconds (arc:seconds)))
  (let*-values (((era day) (floor/ (+ (floor-quotient seconds 86400) 719468) 146097))
                ((leap-days) (+ (quotient day 1460) (- (quotient day 36524)) (quotient day 146096)))
                ((year) (quotient (- day leap-days) 365))
                ((day) (- day (* year 365) (quotient year 4) (- (quotient year 100))))
                ((month) (quotient (+ (* day 5) 2) 153)))
    (arc:list (+ (* era 400) year (if (< month 10) 0 1))
              (+ (modulo (+ month 2) 12) 1)
              (+ (- day (quotient (+ (* month 153) 2) 5)) 1))))

(define-optional (arc:timedate) ((seconds (arc:seconds)))
  (let*-values (((minutes second) (floor/ (floor-remainder seconds 86400) 60))
                ((hour minute) (floor/ minutes 60)))
    (arc:join (list second minute hour) (arc:rev (arc:date seconds)))))

(define-optional (arc:datestring) ((seconds (arc:seconds)))
  (text (arc:intersperse "-" (arc:map1 (lambda (n) (padded (text n) 2)) (arc:date seconds)))))
