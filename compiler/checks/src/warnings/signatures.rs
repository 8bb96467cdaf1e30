//! The types that the report's procedures always check and always give.

use brolga_layout::kinds::Kinds;
use rustc_hash::FxHashMap;

/// Each row is `names : parameters -> result`. A parameter that ends in `*` stands for all the
/// rest, and `!>` marks procedures that have effects or call others.
const TABLE: &str = "
    + - * / square sqrt exp log sin cos tan asin acos atan expt exact inexact exact->inexact
        inexact->exact : number* -> number;
    abs max min floor ceiling round truncate quotient remainder modulo gcd lcm floor-quotient
        floor-remainder truncate-quotient truncate-remainder numerator denominator : number* -> number;
    = < > <= >= zero? positive? negative? odd? even? exact? inexact? : number* -> boolean;
    number->string : number -> string;
    string->number : string -> any;

    cons : -> pair;
    list : -> list;
    car cdr caar cadr cdar cddr caaar caadr cadar caddr cdaar cdadr cddar cdddr cadddr cddddr
        : pair -> any;
    set-car! set-cdr! : pair !> any;
    length : list -> exact-integer;
    reverse : list -> list;
    list-ref : pair exact-integer -> any;
    list-tail : any exact-integer -> any;
    memq memv assq assv : any list -> any;
    map : procedure list* !> list;
    for-each : procedure list* !> any;
    apply call-with-current-continuation : procedure !> any;
    call-with-values dynamic-wind with-exception-handler : procedure* !> any;

    char->integer : char -> exact-integer;
    integer->char : exact-integer -> char;
    char-upcase char-downcase char-foldcase : char -> char;
    char=? char<? char>? char<=? char>=? char-ci=? char-alphabetic? char-numeric? char-whitespace?
        char-upper-case? char-lower-case? : char* -> boolean;

    symbol->string : symbol -> string;
    string->symbol : string -> symbol;
    symbol=? : symbol* -> boolean;

    string : char* -> string;
    make-string : exact-integer char -> string;
    string-length : string -> exact-integer;
    string-ref : string exact-integer -> char;
    string-set! : string exact-integer char !> any;
    substring string-copy : string exact-integer* -> string;
    string-append string-upcase string-downcase string-foldcase : string* -> string;
    string=? string<? string>? string<=? string>=? string-ci=? : string* -> boolean;
    string->list : string exact-integer* -> list;
    list->string : list -> string;

    vector : -> vector;
    make-vector : exact-integer -> vector;
    vector-length : vector -> exact-integer;
    vector-ref : vector exact-integer -> any;
    vector-set! : vector exact-integer !> any;
    vector-fill! : vector !> any;
    vector-copy : vector exact-integer* -> vector;
    vector-append : vector* -> vector;
    vector->list : vector exact-integer* -> list;
    list->vector : list -> vector;
    vector-map : procedure vector* !> vector;
    vector-for-each : procedure vector* !> any;

    bytevector-length : bytevector -> exact-integer;
    bytevector-u8-ref : bytevector exact-integer -> exact-integer;
    bytevector-u8-set! : bytevector exact-integer* !> any;

    write-string : string !> any;
    write-char : char !> any;
    eq? eqv? equal? not null? pair? list? symbol? string? char? vector? boolean? procedure? number?
        integer? real? rational? exact-integer? : -> boolean";

pub struct Signatures(FxHashMap<&'static str, Signature>);

#[derive(Clone)]
pub struct Signature {
    parameters: Vec<Kinds>,
    rest: Kinds,
    pub result: Kinds,
    pub is_pure: bool,
}

impl Signatures {
    pub fn new() -> Self {
        let rows = TABLE.split(';').filter_map(|row| row.split_once(" : "));
        let named = rows.flat_map(|(names, types)| {
            let signature = Signature::parse(types);
            names.split_whitespace().map(move |name| (name, signature.clone()))
        });
        Self(named.collect())
    }

    pub fn get(&self, name: &str) -> Option<&Signature> {
        self.0.get(name)
    }
}

impl Signature {
    fn parse(types: &str) -> Self {
        let mut words: Vec<_> = types.split_whitespace().collect();
        let result = words.pop().map_or(Kinds::ANY, named);
        let is_pure = words.pop() == Some("->");
        let rest = words.pop_if(|word| word.ends_with('*'));
        let rest = rest.map_or(Kinds::ANY, |word| named(word.trim_end_matches('*')));
        Self { parameters: words.into_iter().map(named).collect(), rest, result, is_pure }
    }

    pub fn parameter(&self, index: usize) -> Kinds {
        self.parameters.get(index).copied().unwrap_or(self.rest)
    }
}

fn named(name: &str) -> Kinds {
    match name {
        "list" => Kinds::PAIR | Kinds::NULL,
        _ => Kinds::named(name).unwrap_or(Kinds::ANY),
    }
}

pub fn describe(kinds: Kinds) -> &'static str {
    match kinds {
        Kinds::TRUE => "#t",
        _ if kinds == named("list") => "a list",
        _ => kinds.phrase(),
    }
}
