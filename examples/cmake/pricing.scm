;;; Business rules in Scheme, for a C program. Exact arithmetic keeps the cents right.

(import (scheme base) (brolga c))

(define (discount customer quantity)
  (cond ((negative? quantity) (error "the quantity is negative:" quantity))
        ((assoc customer '(("staff" . 1/3) ("student" . 1/10))) => cdr)
        ((>= quantity 100) 3/20)
        (else 0)))

(define (total-cents customer unit-cents quantity)
  (round (* unit-cents quantity (- 1 (discount customer quantity)))))

(c-export "total_cents" (string int64 int) int64 total-cents)
