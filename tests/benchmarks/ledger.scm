;;; A bank's transfers, many of them refused: raise, guard, dynamic-wind and parameters.

(import (scheme base) (scheme write))

(define-record-type account
  (make-account balance locked?)
  account?
  (balance balance set-balance!)
  (locked? locked? set-locked!))

(define-record-type overdraft (make-overdraft shortfall) overdraft? (shortfall shortfall))

(define overdraft-limit (make-parameter 0))

(define accounts (vector-map (lambda (n) (make-account n #f)) (make-vector 50 1000)))

(define (find-account number)
  (if (< number (vector-length accounts))
      (vector-ref accounts number)
      (raise 'no-such-account)))

(define (with-lock a thunk)
  (when (locked? a) (raise 'busy))
  (dynamic-wind (lambda () (set-locked! a #t)) thunk (lambda () (set-locked! a #f))))

(define (adjust! a amount)
  (let ((after (+ (balance a) amount)))
    (when (< after (- (overdraft-limit))) (raise (make-overdraft (- after))))
    (set-balance! a after)))

(define (transfer! from to amount)
  (with-lock from
             (lambda ()
               (with-lock to
                          (lambda ()
                            (adjust! from (- amount))
                            (adjust! to amount)
                            'done)))))

;; A small overdraft is allowed at the second try.
(define (process! from to amount)
  (let ((attempt (lambda () (transfer! (find-account from) (find-account to) amount))))
    (guard (problem ((and (overdraft? problem) (< (shortfall problem) 200))
                     (parameterize ((overdraft-limit 200))
                       (attempt)
                       'on-credit)))
      (attempt))))

(define outcomes (map (lambda (name) (cons name 0)) '(done on-credit refused busy no-such-account)))

(do ((n 0 (+ n 1))
     (seed 11 (modulo (* seed 48271) 2147483647)))
    ((= n 350000))
  (let* ((outcome (guard (problem ((symbol? problem) problem)
                                  ((overdraft? problem) 'refused))
                    (process! (modulo seed 53) (modulo seed 47) (modulo seed 1499))))
         (tally (assq outcome outcomes)))
    (set-cdr! tally (+ (cdr tally) 1))))

(write outcomes)
(newline)
