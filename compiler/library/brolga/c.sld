;;; Calling C, and being called by it.

(define-library (brolga c)
  (import (brolga core) (brolga internal c))
  (export c-function c-export c-callback free-callback! errno set-errno!
          pointer? pointer=? pointer+ pointer->address address->pointer
          pointer-ref pointer-set! pointer-copy! pointer->string pointer->bytevector
          c-allocate c-free c-sizeof)
  (include "internal/c/memory.scm"))
