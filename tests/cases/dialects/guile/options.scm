(use-modules (ice-9 optargs) (ice-9 match) (ice-9 string-fun))

(define* (tag name #:optional (text "") #:key (class #f) (id #f) #:allow-other-keys #:rest all)
  (string-append "<" name
                 (if id (format #f " id=~s" id) "")
                 (if class (format #f " class=~s" class) "")
                 ">" (string-replace-substring text "&" "&amp;") "</" name ">"))

(display (tag "p"))
(display (tag "p" "fish & chips" #:class "menu" #:lang "en"))
(display (tag "div" #:id "top"))
(newline)

(define range (lambda* (end #:optional (start 0) (step 1)) (iota (ceiling (/ (- end start) step)) start step)))
(display (list (range 3) (range 10 4) (range 10 0 4)))

(define area (case-lambda* ((r) (* 3 r r)) ((w h #:optional (d 1)) (* w h d))))
(display (list (area 2) (area 2 3) (area 2 3 4)))
(newline)

(define (parse-options args)
  (let loop ((args args) (options '()) (files '()))
    (match args
      (() (values (reverse options) (reverse files)))
      (((or "-v" "--verbose") . rest) (loop rest (cons* #t #:verbose options) files))
      (("-n" (= string->number (? number? n)) . rest) (loop rest (cons* n #:count options) files))
      ((file . rest) (loop rest options (cons file files))))))

(define-values (options files) (parse-options '("a.txt" "-n" "3" "--verbose" "dir/b.tar.gz")))
(let-keywords options #f ((count 1) (verbose #f) (colour 'auto))
  (write (list count verbose colour (map basename files) (keyword->symbol (car options)))))
(newline)
(catch 'keyword-argument-error
  (lambda () ((lambda* (#:key a) a) #:b 1))
  (lambda (key . rest) (display key) (newline)))
