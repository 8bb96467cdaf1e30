;;; Functions whose results are usually inexact.

(define-library (scheme inexact)
  (import (brolga core))
  (export acos asin atan cos exp finite? infinite? log nan? sin sqrt tan))
