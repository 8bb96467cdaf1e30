;;; Optional and keyword parameters.

(define-library (ice-9 optargs)
  (import (guile))
  (export lambda* define* define*-public let-optional* let-keywords*
          (rename let-optional* let-optional) (rename let-keywords* let-keywords)))
