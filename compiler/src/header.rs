//! The C header for a program's exports.

use brolga_cps::c::CFunction;
use brolga_layout::c_type::CType;

/// Guarded on its own, since every unit's header has it.
const COMMON: &str = "\
#ifndef BROLGA_COMMON_DECLARATIONS
#define BROLGA_COMMON_DECLARATIONS

/* A handle that keeps a Scheme object alive. Each one that Scheme gives is C's to release. */
typedef struct brolga_object *brolga_value;

/* Lets a handle go. Any thread may call this. NULL is ignored. */
void brolga_release(brolga_value value);

/* Why this thread's last call to Scheme failed and returned zero, or NULL if it succeeded.
   The text lasts until the thread's next call. */
const char *brolga_last_error(void);

#endif
";

/// It holds nothing from a path, and no guard that two units of one name would share: C and C++
/// both allow a function to be declared again.
pub fn render(exports: &[CFunction]) -> String {
    let declarations: String = exports.iter().map(declaration).collect();
    format!(
        "/* Written by brolga, which will overwrite any change. */\n\n\
         #include <stdbool.h>\n#include <stddef.h>\n#include <stdint.h>\n\n\
         #ifdef __cplusplus\nextern \"C\" {{\n#endif\n\n\
         {COMMON}\n{declarations}\n\
         #ifdef __cplusplus\n}}\n#endif\n"
    )
}

fn declaration(export: &CFunction) -> String {
    let (result, remark) = match export.result {
        CType::String => ("char *", " /* free() the result */"),
        CType::Value => (export.result.spelling(), " /* brolga_release() the result */"),
        other => (other.spelling(), ""),
    };
    let parameters: Vec<_> = export.parameters.iter().map(|kind| kind.spelling()).collect();
    let parameters = if parameters.is_empty() { "void".into() } else { parameters.join(", ") };
    let (gap, name) = (if result.ends_with('*') { "" } else { " " }, export.name.as_deref());
    format!("{result}{gap}{}({parameters});{remark}\n", name.unwrap_or_default())
}
