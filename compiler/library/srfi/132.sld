;;; SRFI 132: sorting. Every sort is stable.

(define-library (srfi 132)
  (import (brolga core) (brolga internal arguments))
  (export list-sorted? vector-sorted?
          list-sort (rename list-sort list-stable-sort)
          (rename list-sort list-sort!) (rename list-sort list-stable-sort!)
          vector-sort (rename vector-sort vector-stable-sort)
          vector-sort! (rename vector-sort! vector-stable-sort!)
          list-merge (rename list-merge list-merge!) vector-merge vector-merge!
          list-delete-neighbor-dups (rename list-delete-neighbor-dups list-delete-neighbor-dups!)
          vector-delete-neighbor-dups vector-delete-neighbor-dups!
          vector-find-median vector-find-median! vector-select! vector-separate!)
  (include "132/sorting.scm")
  (include "132/selection.scm"))
