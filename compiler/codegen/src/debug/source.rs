//! The DWARF of `-g`: one compilation unit, its line table, and an entry for each function.

use brolga_cps::Program;
use brolga_reader::{Sources, Span};
use gimli::write::{
    AttributeValue, DwarfUnit, FileId, LineProgram, LineString, Result, Sections, UnitEntryId,
};
use gimli::{DwAt, Encoding, Format, LineEncoding};
use rustc_hash::FxHashMap;

use super::{Section, code_at, symbol_name};
use crate::compile::Compiled;

const ENCODING: Encoding = Encoding { format: Format::Dwarf32, version: 4, address_size: 8 };
/// Files are named as they were to the compiler, so that a build is the same in any folder.
const FOLDER: &str = ".";

pub struct Writer<'a> {
    pub program: &'a Program,
    pub sources: &'a Sources,
    pub dwarf: DwarfUnit,
    /// The entry that the inlined copies of each procedure refer to, by its name.
    pub origins: FxHashMap<&'a str, UnitEntryId>,
}

pub fn sections(
    program: &Program,
    sources: &Sources,
    functions: &[(u32, &Compiled)],
) -> Result<Vec<(gimli::SectionId, Section)>> {
    let last_site = program.sites.values().rfind(|site| site.caller.is_none());
    let name = last_site.map_or("scheme", |site| sources.name(site.span.file));
    let mut writer =
        Writer { program, sources, dwarf: DwarfUnit::new(ENCODING), origins: FxHashMap::default() };
    writer.dwarf.unit.line_program =
        LineProgram::new(ENCODING, LineEncoding::default(), text(FOLDER), None, text(name), None);
    let root = writer.dwarf.unit.root();
    writer.set_text(root, gimli::DW_AT_producer, concat!("brolga ", env!("CARGO_PKG_VERSION")));
    writer.set_text(root, gimli::DW_AT_name, name);
    writer.set_text(root, gimli::DW_AT_comp_dir, FOLDER);
    // No debugger knows Scheme, and C's rules do least harm.
    writer.set(root, gimli::DW_AT_language, AttributeValue::Language(gimli::DW_LANG_C99));
    let end = functions.last().map_or(0, |&(start, last)| start + last.code.len() as u32);
    writer.set_extent(root, 0, end);
    functions.iter().for_each(|&(start, compiled)| writer.function(start, compiled));

    let (mut sections, mut written) = (Sections::new(Section::new()), Vec::new());
    writer.dwarf.write(&mut sections)?;
    sections.for_each(|kind, section| {
        written.extend((!section.is_empty()).then(|| (kind, section.clone())));
        Result::Ok(())
    })?;
    Ok(written)
}

impl Writer<'_> {
    fn function(&mut self, start: u32, compiled: &Compiled) {
        let (Some(id), Some(first)) = (compiled.function, compiled.rows.first()) else { return };
        let (function, sites) = (&self.program.functions[id], &self.program.sites);
        let length = compiled.code.len() as u32;

        self.dwarf.unit.line_program.begin_sequence(Some(code_at(start)));
        self.row(0, function.span.unwrap_or(sites[first.site].span), function.span.is_some());
        compiled
            .rows
            .iter()
            .for_each(|row| self.row(row.offset, sites[row.site].span, row.is_stop));
        self.dwarf.unit.line_program.end_sequence(length.into());

        let entry = self.dwarf.unit.add(self.dwarf.unit.root(), gimli::DW_TAG_subprogram);
        self.set_text(entry, gimli::DW_AT_name, &symbol_name(function, self.sources));
        self.set_extent(entry, start, length);
        self.scopes(entry, function, start, compiled);
    }

    fn row(&mut self, offset: u32, span: Span, is_stop: bool) {
        let (file, location) = (self.file(span), self.sources.location(span));
        let lines = &mut self.dwarf.unit.line_program;
        let row = lines.row();
        (row.address_offset, row.file, row.is_statement) = (offset.into(), file, is_stop);
        (row.line, row.column) = (location.line.into(), location.column.into());
        lines.generate_row();
    }

    pub fn file(&mut self, span: Span) -> FileId {
        let lines = &mut self.dwarf.unit.line_program;
        lines.add_file(text(self.sources.name(span.file)), lines.default_directory(), None)
    }

    pub fn set(&mut self, entry: UnitEntryId, name: DwAt, value: AttributeValue) {
        self.dwarf.unit.get_mut(entry).set(name, value);
    }

    pub fn set_text(&mut self, entry: UnitEntryId, name: DwAt, value: &str) {
        self.set(entry, name, AttributeValue::String(bytes(value)));
    }

    pub fn set_extent(&mut self, entry: UnitEntryId, start: u32, length: u32) {
        self.set(entry, gimli::DW_AT_low_pc, AttributeValue::Address(code_at(start)));
        self.set(entry, gimli::DW_AT_high_pc, AttributeValue::Udata(length.into()));
    }
}

fn text(text: &str) -> LineString {
    LineString::String(bytes(text))
}

/// DWARF's strings end at a zero, and some may not be empty.
fn bytes(text: &str) -> Vec<u8> {
    if text.is_empty() { "?".into() } else { text.replace('\0', "?").into() }
}
