(import (scheme base))
(export loud greeting depth)
(include "nested.scm")
