//! The object file's symbols.

use brolga_cps::Program;
use brolga_cps::ir::{ExternalId, FunctionId};
use brolga_layout::unit::{START_SYMBOL, SYMBOL_PREFIX};
use cranelift_codegen::ir::Signature;
use cranelift_codegen::isa::CallConv;
use cranelift_entity::PrimaryMap;
use cranelift_module::{DataId, FuncId, Linkage, Module, ModuleError};
use cranelift_object::ObjectModule;
use rustc_hash::{FxHashMap, FxHashSet};

pub struct Symbols {
    pub functions: FxHashMap<FunctionId, FuncId>,
    pub externals: PrimaryMap<ExternalId, FuncId>,
    pub main: FuncId,
    pub start: FuncId,
    pub gather: FuncId,
    pub remember: FuncId,
    pub remember_slowly: FuncId,
    pub make_room_to_remember: FuncId,
    pub statics: DataId,
    pub tables: DataId,
    pub unit: DataId,
}

impl Symbols {
    pub fn declare(
        module: &mut ObjectModule,
        program: &Program,
        functions: &[FunctionId],
    ) -> Result<Self, Box<ModuleError>> {
        // Each call brings its own signature, so the module need know none.
        let signature = Signature::new(CallConv::SystemV);
        let mut declare = |name: &str, linkage| {
            module.declare_function(name, linkage, &signature).map_err(Box::new)
        };

        let used: FxHashSet<ExternalId> =
            (functions.iter().flat_map(|&id| program.functions[id].statements()))
                .filter_map(|statement| statement.op.external())
                .collect();
        let start = declare(START_SYMBOL, Linkage::Import)?;
        // Naming an unused runtime function would make the linker keep it.
        let externals = (program.externals.iter())
            .map(
                |(id, name)| {
                    if used.contains(&id) { declare(name, Linkage::Import) } else { Ok(start) }
                },
            )
            .collect::<Result<_, _>>()?;
        let functions = (functions.iter())
            .map(|&id| {
                Ok((id, declare(&program.function_label(id).replace('\0', " "), Linkage::Local)?))
            })
            .collect::<Result<_, Box<ModuleError>>>()?;
        Ok(Self {
            functions,
            externals,
            start,
            main: declare("main", Linkage::Export)?,
            gather: declare(&format!("{SYMBOL_PREFIX}gather"), Linkage::Import)?,
            remember: declare("write_barrier", Linkage::Local)?,
            remember_slowly: declare("write_barrier_full", Linkage::Local)?,
            make_room_to_remember: declare(
                &format!("{SYMBOL_PREFIX}make_room_to_remember"),
                Linkage::Import,
            )?,
            statics: module.declare_data("statics", Linkage::Local, true, false)?,
            tables: module.declare_data("tables", Linkage::Local, false, false)?,
            unit: module.declare_data("unit", Linkage::Local, false, false)?,
        })
    }
}
