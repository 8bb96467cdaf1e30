;;; Splitting, searching, replacing and formatting strings.

(define-optional (arc:newstring size) ((fill #\null)) (make-string size fill))

(define (arc:blank s) (arc:all arc:whitec s))
(define (arc:nonblank s) (and (not (arc:blank s)) s))

(define-optional (arc:ellipsize s) ((limit 80))
  (if (arc:len> s limit) (arc:+ (arc:cut s 0 limit) "...") s))

(define-optional (arc:trim s) ((where 'both) (test arc:whitec))
  (define (kept? index) (not (passes? test (element s index))))
  (let ((first (arc:recstring (lambda (index) (and (kept? index) index)) s)))
    (if first
        (arc:cut s
                 (if (memq where '(front both)) first 0)
                 (and (memq where '(end both))
                      (let back ((end (arc:len s))) (if (kept? (- end 1)) end (back (- end 1))))))
        (string))))

;;; Splitting

(define (arc:slices s separator)
  (let loop ((start 0) (ends (arc:positions separator s)))
    (if ends
        (cons (arc:cut s start (car ends)) (loop (+ (car ends) 1) (cdr ends)))
        (arc:list (arc:cut s start)))))

(define-optional (arc:tokens s) ((separator arc:whitec))
  (arc:map1 text (arc:rem arc:empty (arc:slices s separator))))

(define-optional (arc:halve s) ((separator arc:whitec))
  (let ((index (arc:pos separator s)))
    (arc:map1 text (if index (arc:split s index) (list (arc:copy s))))))

(define (arc:lines s)
  (let loop ((lines (arc:slices s #\newline)))
    (if (cdr lines) (cons (arc:rem #\return (car lines)) (loop (cdr lines))) lines)))

;;; Searching

(define-optional (arc:headmatch pattern sequence) ((start 0))
  (let ((size (arc:len pattern)))
    (let loop ((index 0))
      (or (= index size)
          (and (is? (element pattern index) (element sequence (+ start index)))
               (loop (+ index 1)))))))

(define-optional (arc:begins sequence pattern) ((start 0))
  (and (<= (+ start (arc:len pattern)) (arc:len sequence))
       (arc:headmatch pattern sequence start)))

(define (arc:%ends sequence pattern)
  (let ((start (- (arc:len sequence) (arc:len pattern))))
    (and (>= start 0) (arc:headmatch pattern sequence start))))

(define-optional (arc:findsubseq pattern sequence) ((start 0))
  (let ((last (- (arc:len sequence) (arc:len pattern))))
    (let loop ((index start))
      (and (<= index last)
           (if (arc:headmatch pattern sequence index) index (loop (+ index 1)))))))

(define-optional (arc:posmatch pattern sequence) ((start 0))
  (if (procedure? pattern) (arc:pos pattern sequence start) (arc:findsubseq pattern sequence start)))

;;; Replacing

;; Each rule is a list of the old text and the new.
(define (arc:multisubst rules s)
  (call-with-string-port
   (lambda (port)
     (let loop ((index 0))
       (when (< index (arc:len s))
         (let ((rule (arc:find (lambda (rule) (arc:begins s (arc:car rule) index)) rules)))
           (arc:disp (if rule (arc:cadr rule) (element s index)) port)
           (loop (+ index (if rule (arc:len (car rule)) 1)))))))))

(define (arc:subst new old s) (arc:multisubst (list (list old new)) s))

(define (arc:urlencode s)
  (text (arc:map1 (lambda (c) (list "%" (padded (number->string (char->integer c) 16) 2)))
                  (as-list s))))

(define (arc:urldecode s)
  (let ((bytes (open-output-bytevector)) (size (string-length s)))
    (let loop ((index 0))
      (when (< index size)
        (let ((c (string-ref s index)))
          (cond ((not (eqv? c #\%))
                 (write-bytevector (string->utf8 (string (if (eqv? c #\+) #\space c))) bytes))
                ((< (+ index 2) size)
                 (write-u8 (arc:int (substring s (+ index 1) (+ index 3)) 16) bytes)))
          (loop (+ index (if (eqv? c #\%) 3 1))))))
    (utf8->string (get-output-bytevector bytes))))

;;; Formatting

(define (padded digits width)
  (string-append (make-string (max 0 (- width (string-length digits))) #\0) digits))

(define (with-commas n)
  (if (< n 1000)
      (number->string n)
      (arc:string (with-commas (quotient n 1000)) "," (padded (text (remainder n 1000)) 3))))

(define-optional (arc:num n) ((places 2) (keep-zeros #f) (leading-zero #f))
  (let ((digits (if (< places 1)
                    (with-commas (arc:roundup (abs n)))
                    (decimal (abs n) places (true? keep-zeros) (true? leading-zero)))))
    (if (and (< n 0) (arc:some (lambda (c) (char<=? #\1 c #\9)) digits))
        (string-append "-" digits)
        digits)))

(define (decimal n places keep-zeros? leading-zero?)
  (let*-values (((scale) (expt 10 places))
                ((whole part) (floor/ (arc:roundup (* n scale)) scale))
                ((fraction) (padded (number->string part) places))
                ((fraction) (if keep-zeros? fraction (arc:trim fraction 'end #\0))))
    (arc:string (and (or (> whole 0) (= part 0) leading-zero?) (with-commas whole))
                (and (not (arc:empty fraction)) ".")
                fraction)))

(define (arc:pluralize count noun)
  (if (or (eq? count 1) (arc:single count)) noun (arc:string noun "s")))

(define (arc:plural count noun) (arc:string count " " (arc:pluralize count noun)))
