;;; Procedural macros.

(define-library (brolga syntax-case)
  (import (brolga core) (brolga internal transformers))
  (export syntax-case syntax quasisyntax unsyntax unsyntax-splicing with-syntax
          identifier? datum->syntax syntax->datum generate-temporaries
          free-identifier=? bound-identifier=? syntax-violation
          make-variable-transformer identifier-syntax define-syntax-parameter syntax-parameterize
          datum-transformer define-macro defmacro gensym
          begin-for-syntax syntax-local-value identifier-kind macroexpand-1))
