;;; Clocks.

(define-library (scheme time)
  (import (brolga core))
  (export current-jiffy current-second jiffies-per-second))
