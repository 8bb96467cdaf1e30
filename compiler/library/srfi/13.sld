;;; SRFI 13: strings. Where R7RS has a procedure of the same name, this one does all that both do.

(define-library (srfi 13)
  (import (brolga core) (brolga internal arguments)
          (only (brolga internal table) string-hash string-ci-hash)
          (prefix (only (scheme base) string-map string-for-each) r7rs-)
          (prefix (only (scheme char) string-upcase string-downcase) r7rs-)
          (only (srfi 1) append-map unfold)
          (only (srfi 14) char-set? char-set-contains? char-set:graphic))
  (export string? string-null? string-every string-any make-string string string-tabulate
          string->list list->string reverse-list->string string-join
          string-length string-ref string-copy substring/shared string-copy!
          string-take string-take-right string-drop string-drop-right
          string-pad string-pad-right string-trim string-trim-right string-trim-both
          string-set! string-fill!
          string-compare string-compare-ci string<> string= string< string> string<= string>=
          string-ci<> string-ci= string-ci< string-ci> string-ci<= string-ci>=
          string-hash (rename string-ci-hash string-hash-ci)
          string-prefix-length string-suffix-length string-prefix-length-ci string-suffix-length-ci
          string-prefix? string-suffix? string-prefix-ci? string-suffix-ci?
          string-index string-index-right string-skip string-skip-right string-count
          string-contains string-contains-ci
          string-titlecase string-upcase string-downcase
          string-titlecase! string-upcase! string-downcase!
          string-reverse string-reverse! string-append string-concatenate
          (rename string-concatenate string-concatenate/shared)
          (rename string-append string-append/shared) string-concatenate-reverse
          (rename string-concatenate-reverse string-concatenate-reverse/shared)
          string-map string-map! string-fold string-fold-right string-unfold string-unfold-right
          string-for-each string-for-each-index xsubstring string-xcopy!
          string-replace string-tokenize string-filter string-delete
          string-parse-start+end string-parse-final-start+end let-string-start+end
          check-substring-spec substring-spec-ok?
          make-kmp-restart-vector kmp-step string-kmp-partial-search)
  (include "13/ranges.scm")
  (include "13/searches.scm")
  (include "13/comparison.scm")
  (include "13/building.scm")
  (include "13/mapping.scm"))
