;;; Reads comma-separated sales, refuses bad rows by exceptions, and totals the rest by region.

(import (scheme base) (scheme char) (scheme write))

(define (split line)
  (let loop ((end (string-length line)) (at (string-length line)) (fields '()))
    (cond ((zero? at) (cons (substring line 0 end) fields))
          ((char=? (string-ref line (- at 1)) #\,) (loop (- at 1) (- at 1) (cons (substring line at end) fields)))
          (else (loop end (- at 1) fields)))))

(define (sample rows)
  (let ((port (open-output-string)))
    (do ((n 0 (+ n 1))) ((= n rows) (get-output-string port))
      (for-each (lambda (part) (display part port))
                (list (vector-ref '#("North" "SOUTH" "east" "West" "north") (modulo (* n n) 5)) ","
                      (if (zero? (modulo n 11)) "many" (- (modulo (* n 31) 50) 3)) ","
                      (modulo (* n 17) 90) "." (vector-ref '#("00" "25" "5" "75") (modulo n 4))
                      (if (zero? (modulo n 97)) ",note\n" "\n"))))))

(define-record-type sale (make-sale region units price) sale? (region region) (units units) (price price))

(define (number-in field) (or (string->number field) (error "not a number" field)))

(define (parse-sale line)
  (let ((fields (split line)))
    (unless (= (length fields) 3) (error "wrong field count" line))
    (apply (lambda (region units price)
             (when (negative? (number-in units)) (error "negative units" units))
             (make-sale (string->symbol (string-downcase region)) (number-in units) (number-in price)))
           fields)))

(define (tally table key amount find)
  (cond ((find key table) => (lambda (entry) (set-cdr! entry (+ (cdr entry) amount)) table))
        (else (cons (cons key amount) table))))

(let ((port (open-input-string (sample 300000))))
  (let loop ((totals '()) (faults '()))
    (let ((line (read-line port)))
      (if (eof-object? line)
          (begin (write (map (lambda (entry) (cons (car entry) (exact (round (cdr entry))))) totals))
                 (write faults)
                 (newline))
          (let ((outcome (guard (fault ((error-object? fault) (error-object-message fault)))
                           (parse-sale line))))
            (if (sale? outcome)
                (loop (tally totals (region outcome) (* (units outcome) (price outcome)) assq) faults)
                (loop totals (tally faults outcome 1 assoc))))))))
