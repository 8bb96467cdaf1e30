//! The operations at the boundary with C. Their operands have been checked and converted, so an
//! address is an exact integer and a string is a bytevector.

use brolga_layout::c_type::{CType, Form};
use brolga_reader::Span;
use cranelift_entity::{PrimaryMap, entity_impl};

use crate::kinds::Kinds;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct CFunctionId(u32);
entity_impl!(CFunctionId, "c-function");

/// What the program calls of C, and offers to it.
#[derive(Default)]
pub struct Interface {
    pub imports: PrimaryMap<CFunctionId, CFunction>,
    pub exports: Vec<CFunction>,
}

#[derive(Clone)]
pub struct CFunction {
    /// A function that is called through a pointer has none.
    pub name: Option<String>,
    pub span: Span,
    pub parameters: Vec<CType>,
    pub result: CType,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum COp {
    /// Through callbacks it may run any code and collect, as an unknown call may. The operands are
    /// the arguments, then the address if there is no name. `doubles` has a bit for each flonum.
    Call { function: CFunctionId, doubles: u64, result: CType },
    /// Reads an argument of a call from C, given how many of each class come before it.
    Argument { kind: CType, integers: u8, doubles: u8 },
    /// Takes the address of that call's arguments, and the value for it to return.
    Result(CType),
    /// Takes an address or a bytevector, and a byte offset.
    Load(CType),
    /// The same, and a value.
    Store(CType),
}

impl COp {
    pub fn result(self) -> CType {
        match self {
            Self::Call { result: kind, .. } | Self::Argument { kind, .. } | Self::Load(kind) => {
                kind
            }
            Self::Result(_) | Self::Store(_) => CType::Void,
        }
    }

    pub fn takes_double(self, operand: usize) -> bool {
        match self {
            Self::Call { doubles, .. } => doubles >> operand & 1 == 1,
            Self::Result(kind) => operand == 1 && kind.is_floating(),
            Self::Store(kind) => operand == 2 && kind.is_floating(),
            Self::Argument { .. } | Self::Load(_) => false,
        }
    }

    pub fn result_kinds(self) -> Kinds {
        match self.result().form() {
            Form::Void => Kinds::ANY,
            Form::Bool => Kinds::BOOLEAN,
            Form::Signed(_) | Form::Unsigned(_) => Kinds::EXACT_INTEGER,
            Form::Float | Form::Double => Kinds::FLONUM,
            Form::Bytes => Kinds::STRING | Kinds::FALSE,
        }
    }

    /// The least and greatest result, if it is always a fixnum.
    pub fn result_range(self) -> Option<(i128, i128)> {
        match self.result().form() {
            Form::Signed(bits @ ..64) => Some((-1 << (bits - 1), (1 << (bits - 1)) - 1)),
            Form::Unsigned(bits @ ..64) => Some((0, (1 << bits) - 1)),
            _ => None,
        }
    }

    pub(crate) fn describe(self, interface: &Interface) -> String {
        match self {
            Self::Call { function, .. } => {
                let name = interface.imports[function].name.as_deref();
                format!("c-function {}", name.unwrap_or("by pointer"))
            }
            Self::Argument { kind, integers, doubles } => {
                format!("c-argument {} {}", integers + doubles, kind.name())
            }
            Self::Result(kind) => format!("c-result {}", kind.name()),
            Self::Load(kind) => format!("c-load {}", kind.name()),
            Self::Store(kind) => format!("c-store {}", kind.name()),
        }
    }
}
