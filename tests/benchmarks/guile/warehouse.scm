;;; A discrete-event simulation of a warehouse. Each order is a coroutine made of prompts.

(use-modules (ice-9 format) (ice-9 match) (ice-9 q) (srfi srfi-9))

(define seed 99)
(define (next-below limit)
  (set! seed (modulo (+ (* seed 1103515245) 12345) 2147483648))
  (modulo (ash seed -8) limit))

;;; The agenda is a skew heap of (time thunk left right).

(define now 0)
(define agenda '())

(define (meld a b)
  (match (cons a b)
    ((() . heap) heap)
    ((heap . ()) heap)
    (((time thunk left right) . (other . _))
     (if (<= time other) (list time thunk (meld right b) left) (meld b a)))))

(define* (schedule! thunk #:key (after 0))
  (set! agenda (meld agenda (list (+ now after) thunk '() '()))))

(define process (make-prompt-tag))
(define (suspend park) (abort-to-prompt process park))
(define (pause time) (suspend (lambda (resume) (schedule! resume #:after time))))

(define (run)
  (while (pair? agenda)
    (match-let (((time thunk left right) agenda))
      (set! now time)
      (set! agenda (meld left right))
      (call-with-prompt process thunk (lambda (resume park) (park resume))))))

;;; Stations

(define-record-type <station>
  (make-station name free line waited)
  station?
  (name station-name)
  (free station-free set-station-free!)
  (line station-line)
  (waited station-waited set-station-waited!))

(define* (station name #:key (staff 1)) (make-station name staff (make-q) 0))

(define (visit station time)
  (let ((arrival now) (line (station-line station)))
    (if (zero? (station-free station))
        (suspend (lambda (resume) (enq! line resume)))
        (set-station-free! station (1- (station-free station))))
    (set-station-waited! station (+ (station-waited station) (- now arrival)))
    (pause time)
    (if (q-empty? line)
        (set-station-free! station (1+ (station-free station)))
        (schedule! (deq! line)))))

(define picking (station 'picking #:staff 9))
(define packing (station 'packing #:staff 3))
(define loading (station 'loading))
(define orders 90000)

(define (order)
  (for-each (lambda (item) (visit picking (+ 10 (next-below 30)))) (iota (1+ (next-below 5))))
  (visit packing (+ 15 (next-below 20)))
  (visit loading (+ 4 (next-below 9))))

(schedule! (lambda ()
             (do ((left orders (1- left))) ((zero? left))
               (schedule! order)
               (pause (next-below 21)))))
(run)

(format #t "~:d orders in ~:d minutes~%" orders now)
(for-each (lambda (station)
            (format #t "~10a~8,2f minutes of waiting~%"
                    (station-name station) (/ (station-waited station) orders)))
          (list picking packing loading))
