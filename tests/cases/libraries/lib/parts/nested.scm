(define depth (include "deeper.scm"))
