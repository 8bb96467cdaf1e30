;;; Green threads that talk over channels, switched by call/cc: a sieve, and a ring of relays.

(import (scheme base) (scheme write))

(define-record-type queue (new-queue front back) queue? (front front set-front!) (back back set-back!))

(define (make-queue) (new-queue '() '()))
(define (empty? queue) (and (null? (front queue)) (null? (back queue))))
(define (add! queue item) (set-back! queue (cons item (back queue))))

(define (take! queue)
  (when (null? (front queue))
    (set-front! queue (reverse (back queue)))
    (set-back! queue '()))
  (let ((item (car (front queue))))
    (set-front! queue (cdr (front queue)))
    item))

(define ready (make-queue))
(define (switch) ((take! ready)))
(define (spawn work) (add! ready (lambda () (work) (switch))))

(define-record-type channel (new-channel senders receivers) channel? (senders senders) (receivers receivers))

(define (make-channel) (new-channel (make-queue) (make-queue)))

(define (send channel message)
  (if (empty? (receivers channel))
      (call/cc (lambda (resume) (add! (senders channel) (cons resume message)) (switch)))
      (let ((receiver (take! (receivers channel))))
        (add! ready (lambda () (receiver message))))))

(define (receive-from channel)
  (if (empty? (senders channel))
      (call/cc (lambda (resume) (add! (receivers channel) resume) (switch)))
      (let ((sender (take! (senders channel))))
        (add! ready (lambda () ((car sender) #t)))
        (cdr sender))))

(define (stage input handle)
  (let ((output (make-channel)))
    (spawn (lambda () (let loop () (handle (receive-from input) output) (loop))))
    output))

(define (nth-prime n)
  (let ((numbers (make-channel)))
    (spawn (lambda () (do ((i 2 (+ i 1))) (#f) (send numbers i))))
    (let loop ((input numbers) (count 1))
      (let ((prime (receive-from input)))
        (if (= count n)
            prime
            (loop (stage input (lambda (i output) (unless (zero? (remainder i prime)) (send output i))))
                  (+ count 1)))))))

(define (relay stages laps)
  (let* ((start (make-channel))
         (end (do ((i 0 (+ i 1)) (input start (stage input (lambda (n output) (send output (+ n 1))))))
                  ((= i stages) input))))
    (do ((lap 0 (+ lap 1)) (token 0 (begin (send start token) (receive-from end))))
        ((= lap laps) token))))

(let* ((token (relay 100 30000)) (prime (nth-prime 1500)))
  (write (list token prime))
  (newline))
