;;; What `(brolga syntax-case)` gives, and what its forms expand into.
;;; A syntax object is plain data, with identifiers in the place of symbols.

(define-library (brolga internal transformers)
  (import (brolga core))
  (export with-syntax identifier? datum->syntax syntax->datum generate-temporaries
          free-identifier=? bound-identifier=? syntax-violation
          make-variable-transformer identifier-syntax define-syntax-parameter
          datum-transformer define-macro defmacro gensym
          syntax-local-value identifier-kind macroexpand-1
          ;; These are for the expander and the interpreter.
          make-identifier blank-identifier match-syntax no-pattern-matches repeat-template spliced
          rules->procedure)
  (include "transformers/identifiers.scm")
  (include "transformers/patterns.scm")
  (include "transformers/kinds.scm"))
