//! The names and types in the forms of `(brolga c)`. A type is told by its spelling alone.

use brolga_layout::c_type::{CType, MAX_PARAMETERS};
use brolga_reader::Diagnostic;

use super::Usage;
use crate::expander::{Error, Expander, Outcome};
use crate::suggest::{did_you_mean, nearest};
use crate::syntax::Syntax;

/// Words that a header could not declare a function by, in C or in C++.
const RESERVED: &str = "alignas alignof and and_eq asm auto bitand bitor bool break case catch \
    char char8_t char16_t char32_t class co_await co_return co_yield compl concept const \
    const_cast consteval constexpr constinit continue decltype default delete do double \
    dynamic_cast else enum explicit export extern false float for friend goto if inline int long \
    main mutable namespace new noexcept not not_eq nullptr operator or or_eq private protected \
    public register reinterpret_cast requires restrict return short signed sizeof static \
    static_assert static_cast struct switch template this thread_local throw true try typedef \
    typeid typename typeof union unsigned using virtual void volatile wchar_t while xor xor_eq";

/// What people write for a type that has another name here.
const OTHER_NAMES: [(&str, &str); 9] = [
    ("char", "int8"),
    ("short", "int16"),
    ("char*", "string"),
    ("void*", "pointer"),
    ("boolean", "bool"),
    ("unsigned-int", "unsigned"),
    ("unsigned-long", "uint64"),
    ("long-long", "int64"),
    ("ssize_t", "long"),
];

#[derive(Clone, Copy, PartialEq)]
pub enum Caller {
    Scheme,
    C,
}

pub struct Signature {
    pub parameters: Vec<CType>,
    pub result: CType,
}

impl Signature {
    pub fn parse(
        expander: &mut Expander,
        usage: &Usage,
        parameters: &Syntax,
        result: &Syntax,
        caller: Caller,
    ) -> Outcome<Self> {
        let list = expander.list_in(usage, parameters, "a list of parameter types")?;
        if let Some(extra) = list.get(MAX_PARAMETERS) {
            let message = format!("a C function has at most {MAX_PARAMETERS} parameters here");
            return Err(Error::new(extra.span, message));
        }
        let parameters = list.iter().map(|syntax| match parse_type(expander, usage, syntax)? {
            CType::Void => {
                Err(refusal(syntax, "a parameter cannot be `void`", "for none, write ()"))
            }
            CType::Bytevector if caller == Caller::C => Err(without_length(syntax)),
            kind => Ok(kind),
        });
        let parameters = parameters.collect::<Outcome<_>>()?;
        match parse_type(expander, usage, result)? {
            CType::Bytevector => Err(without_length(result)),
            result => Ok(Self { parameters, result }),
        }
    }
}

/// Gives the text of a string that names a C function.
pub fn check_name(expander: &Expander, syntax: &Syntax, caller: Caller) -> Outcome<String> {
    let name = expander.string(syntax).unwrap_or_default();
    let is_identifier = name.starts_with(|first: char| !first.is_ascii_digit())
        && name.chars().all(|it| it.is_ascii_alphanumeric() || it == '_');
    let is_reserved = || {
        name.starts_with("brolga_")
            || RESERVED.split(' ').any(|word| word == name)
            || CType::ALL.iter().any(|kind| kind.spelling() == name)
    };
    if !is_identifier {
        let help = "it takes ASCII letters, digits and `_`, and does not start with a digit";
        Err(refusal(syntax, &format!("{name:?} is not a name in C"), help))
    } else if caller == Caller::C && is_reserved() {
        let message = format!("`{name}` is reserved, by C, C++ or Brolga");
        Err(refusal(syntax, &message, "export it under another name"))
    } else {
        Ok(name.to_owned())
    }
}

fn parse_type(expander: &Expander, usage: &Usage, syntax: &Syntax) -> Outcome<CType> {
    let word = expander.word(syntax).ok_or_else(|| usage.expected(syntax, "the name of a type"))?;
    CType::named(word).ok_or_else(|| {
        let names = || CType::ALL.iter().map(|kind| kind.name());
        let other = OTHER_NAMES.iter().find(|names| names.0 == word).map(|names| names.1);
        let help = other.or_else(|| nearest(word, names())).map_or_else(
            || format!("the types are {}", names().collect::<Vec<_>>().join(" ")),
            did_you_mean,
        );
        refusal(syntax, &format!("`{word}` is not a C type"), &help)
    })
}

fn without_length(syntax: &Syntax) -> Error {
    refusal(
        syntax,
        "only a parameter of `c-function` can be a `bytevector`, since C passes no length",
        "use a `pointer` and a `size_t`, with `pointer->bytevector` or `pointer-copy!`",
    )
}

fn refusal(syntax: &Syntax, message: &str, help: &str) -> Error {
    Diagnostic::error(syntax.span, message).with_help(help).into()
}
