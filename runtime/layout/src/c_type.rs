//! The types that `(brolga c)` knows: one row each.

/// How a type's values are held, in C and by compiled code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Form {
    Void,
    Bool,
    /// So many bits. Addresses and handles are integers too, by the time that they cross.
    Signed(u8),
    Unsigned(u8),
    Float,
    Double,
    /// To C, a bytevector's bytes or `#f` for null. From C, text that is copied to a string.
    Bytes,
}

macro_rules! types {
    ($($variant:ident $name:literal $spelling:literal $form:expr;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum CType {
            $($variant,)*
        }

        impl CType {
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// Its name in Scheme.
            pub fn name(self) -> &'static str {
                [$($name),*][self as usize]
            }

            /// Its name in C, as a parameter's.
            pub fn spelling(self) -> &'static str {
                [$($spelling),*][self as usize]
            }

            pub fn form(self) -> Form {
                use Form::*;
                [$($form),*][self as usize]
            }
        }
    };
}

types! {
    Void       "void"       "void"         Void;
    Bool       "bool"       "bool"         Bool;
    Int        "int"        "int"          Signed(32);
    Unsigned   "unsigned"   "unsigned"     Unsigned(32);
    Long       "long"       "long"         Signed(64);
    Int8       "int8"       "int8_t"       Signed(8);
    Int16      "int16"      "int16_t"      Signed(16);
    Int32      "int32"      "int32_t"      Signed(32);
    Int64      "int64"      "int64_t"      Signed(64);
    UInt8      "uint8"      "uint8_t"      Unsigned(8);
    UInt16     "uint16"     "uint16_t"     Unsigned(16);
    UInt32     "uint32"     "uint32_t"     Unsigned(32);
    UInt64     "uint64"     "uint64_t"     Unsigned(64);
    Size       "size_t"     "size_t"       Unsigned(64);
    Float      "float"      "float"        Float;
    Double     "double"     "double"       Double;
    Pointer    "pointer"    "void *"       Signed(64);
    String     "string"     "const char *" Bytes;
    Bytevector "bytevector" "uint8_t *"    Bytes;
    Value      "value"      "brolga_value" Signed(64);
}

/// The most parameters that a function may have.
pub const MAX_PARAMETERS: usize = 63;

impl CType {
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|it| it.name() == name)
    }

    pub fn is_floating(self) -> bool {
        matches!(self.form(), Form::Float | Form::Double)
    }
}
