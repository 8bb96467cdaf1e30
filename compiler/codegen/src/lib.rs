//! From first-order CPS/SSA to an object file, through Cranelift.

#![forbid(unsafe_code)]

mod compile;
mod convention;
mod lower;
mod object;
mod statics;
mod support;
mod symbols;
mod tables;

use brolga_cps::Program;
use brolga_cps::analysis::Census;
use brolga_reader::Sources;
use cranelift_codegen::isa::{self, OwnedTargetIsa};
use cranelift_codegen::settings::{self, Configurable};
use cranelift_object::{ObjectBuilder, ObjectModule};
use target_lexicon::Triple;

use statics::Statics;
use symbols::Symbols;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Product {
    /// A position-independent object that defines `main`.
    Object,
    /// The user's functions as Cranelift IR.
    Clif,
    /// The user's functions as machine instructions.
    Assembly,
}

pub fn emit(
    program: &Program,
    sources: &Sources,
    target: &Triple,
    product: Product,
) -> Result<Vec<u8>, String> {
    let isa = instruction_set(target, program.is_verified)?;
    let builder =
        ObjectBuilder::new(isa.clone(), "scheme", cranelift_module::default_libcall_names())
            .map_err(describe)?;
    let mut module = ObjectModule::new(builder);
    let mut functions = Census::of(program).preorder;
    let symbols = Symbols::declare(&mut module, program, &functions).map_err(describe)?;
    let statics = Statics::of(program, &functions);
    let unit = lower::Unit { program, symbols: &symbols, statics: &statics, isa: &*isa };

    if product != Product::Object {
        functions.retain(|&id| program.has_user_code(id));
        let listings = functions.iter().map(|&id| compile::listing(&unit, id, product));
        return Ok(listings.collect::<Result<Vec<_>, _>>()?.join("\n").into_bytes());
    }
    let compiled = compile::compile_all(&unit, &functions)?;
    object::write(module, &unit, sources, &compiled)
}

fn instruction_set(target: &Triple, verify: bool) -> Result<OwnedTargetIsa, String> {
    let mut flags = settings::builder();
    for (name, value) in [
        // Cranelift's optimiser could keep a pointer in a register across a collection.
        ("opt_level", "none"),
        ("enable_verifier", if verify { "true" } else { "false" }),
        ("enable_pinned_reg", "true"),
        ("preserve_frame_pointers", "true"),
        ("unwind_info", "false"),
        // A frame larger than the stack's guard could step over it.
        ("enable_probestack", "true"),
        ("probestack_strategy", "inline"),
        ("probestack_size_log2", "16"),
    ] {
        flags.set(name, value).map_err(describe)?;
    }
    isa::lookup(target.clone())
        .map_err(describe)?
        .finish(settings::Flags::new(flags))
        .map_err(describe)
}

fn describe(error: impl std::fmt::Debug) -> String {
    format!("internal error in the code generator: {error:?}")
}
