//! What debuggers and profilers read: names and unwind tables always, and DWARF on request.

mod scopes;
mod source;
mod unwind;

use brolga_cps::ir::{Function, SiteId};
use brolga_reader::Sources;
use cranelift_object::ObjectProduct;
use cranelift_object::object::write::{self, Object, SectionId, StandardSection};
use cranelift_object::object::{RelocationEncoding, RelocationFlags, RelocationKind, SectionKind};
use gimli::LittleEndian;
use gimli::write::{Address, EndianVec, RelocateWriter, Relocation, RelocationTarget, Writer};

use crate::compile::Compiled;
use crate::describe;
use crate::lower::Unit;

/// From `offset` in a function until the next row, the code is this site's.
#[derive(Clone, Copy)]
pub struct Row {
    pub offset: u32,
    pub site: SiteId,
    /// Whether a line starts here.
    pub is_stop: bool,
}

/// Each function comes with the offset of its code from the first's.
pub fn add(
    product: &mut ObjectProduct,
    unit: &Unit,
    sources: &Sources,
    functions: &[(u32, &Compiled)],
) -> Result<(), String> {
    for (_, compiled) in functions {
        let Some(id) = compiled.function else { continue };
        let symbol = product.function_symbol(compiled.symbol);
        let name = symbol_name(&unit.program.functions[id], sources);
        product.object.symbol_mut(symbol).name = name.into_bytes();
    }

    let code = product.function_symbol(functions[0].1.symbol);
    let object = &mut product.object;
    let frames = unwind::table(functions, crate::is_x86(unit.isa)).map_err(describe)?;
    let mut sections = vec![(gimli::SectionId::EhFrame, frames)];
    if unit.has_lines {
        sections.extend(source::sections(unit.program, sources, functions).map_err(describe)?);
    }
    let ids: Vec<SectionId> = sections.iter().map(|(kind, it)| it.add_to(object, *kind)).collect();
    for ((_, section), &id) in sections.iter().zip(&ids) {
        for relocation in &section.relocations {
            let symbol = match relocation.target {
                RelocationTarget::Symbol(_) => code,
                RelocationTarget::Section(kind) => {
                    let index = sections.iter().position(|section| section.0 == kind);
                    object.section_symbol(ids[index.ok_or_else(|| describe(kind))?])
                }
            };
            object.add_relocation(id, translate(relocation, symbol)).map_err(describe)?;
        }
    }
    Ok(())
}

/// Local symbols may share a name, so all versions of a procedure have the plain one.
fn symbol_name(function: &Function, sources: &Sources) -> String {
    match (&function.name, function.span) {
        (Some(name), _) if !name.is_empty() => name.replace([' ', '\0'], "-"),
        (_, Some(span)) => format!("lambda-at-line-{}", sources.line(span)),
        _ => "lambda".into(),
    }
}

fn code_at(offset: u32) -> Address {
    Address::Symbol { symbol: 0, addend: offset.into() }
}

#[derive(Clone)]
struct Section {
    bytes: EndianVec<LittleEndian>,
    relocations: Vec<Relocation>,
}

impl Section {
    fn new() -> Self {
        Self { bytes: EndianVec::new(LittleEndian), relocations: Vec::new() }
    }

    fn add_to(&self, object: &mut Object, kind: gimli::SectionId) -> SectionId {
        let (id, alignment) = match kind {
            gimli::SectionId::EhFrame => (object.section_id(StandardSection::EhFrame), 8),
            _ => (object.add_section(Vec::new(), kind.name().into(), SectionKind::Debug), 1),
        };
        object.append_section_data(id, self.bytes.slice(), alignment);
        id
    }

    fn is_empty(&self) -> bool {
        self.bytes.len() == 0
    }
}

impl RelocateWriter for Section {
    type Writer = EndianVec<LittleEndian>;

    fn writer(&self) -> &Self::Writer {
        &self.bytes
    }

    fn writer_mut(&mut self) -> &mut Self::Writer {
        &mut self.bytes
    }

    fn relocate(&mut self, relocation: Relocation) {
        self.relocations.push(relocation);
    }
}

/// Only the unwind table gives an encoding, and its addresses are relative.
fn translate(relocation: &Relocation, symbol: write::SymbolId) -> write::Relocation {
    let kind = relocation.eh_pe.map_or(RelocationKind::Absolute, |_| RelocationKind::Relative);
    let (encoding, size) = (RelocationEncoding::Generic, relocation.size * 8);
    write::Relocation {
        offset: relocation.offset as u64,
        symbol,
        addend: relocation.addend,
        flags: RelocationFlags::Generic { kind, encoding, size },
    }
}
