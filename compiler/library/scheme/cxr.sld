;;; Compositions of three and four cars and cdrs.

(define-library (scheme cxr)
  (import (brolga core))
  (export caaar caadr cadar caddr cdaar cdadr cddar cdddr caaaar caaadr caadar caaddr cadaar cadadr
          caddar cadddr cdaaar cdaadr cdadar cdaddr cddaar cddadr cdddar cddddr))
