//! The entries inside a function's: one for each inlined call, so that a backtrace shows it, and
//! one for each place that a line starts.

use std::ops::Range;

use brolga_cps::ir::{Function, Site, SiteId};
use gimli::write::{self, AttributeValue, RangeList, UnitEntryId};
use rustc_hash::FxHashMap;

use super::source::Writer;
use crate::compile::Compiled;

/// The inlined calls of one function.
#[derive(Default)]
struct Calls<'a> {
    /// Positions in `all`, by the call and the procedure that it is to.
    known: FxHashMap<(Option<SiteId>, &'a str), usize>,
    all: Vec<(UnitEntryId, Vec<Range<u32>>)>,
}

impl<'a> Writer<'a> {
    pub fn scopes(
        &mut self,
        own: UnitEntryId,
        function: &Function,
        start: u32,
        compiled: &Compiled,
    ) {
        let (sites, mut calls) = (&self.program.sites, Calls::default());
        let ends =
            compiled.rows.iter().skip(1).map(|row| row.offset).chain([compiled.code.len() as u32]);
        for (row, end) in compiled.rows.iter().zip(ends) {
            let range = start + row.offset..start + end;
            let chain =
                std::iter::successors(Some(&sites[row.site]), |it| Some(&sites[it.caller?]));
            let mut chain: Vec<&Site> = chain.collect();
            // The outermost is this function's own, unless that is one of the standard library's.
            chain.pop_if(|site| {
                function.span.is_some() || function.name.as_ref() == Some(&site.procedure)
            });
            let scope = chain
                .into_iter()
                .rfold(own, |outer, site| self.call(&mut calls, outer, site, &range));
            if row.is_stop {
                self.stop(scope, range);
            }
        }
        for (entry, ranges) in calls.all {
            let offsets = |it: Range<u32>| write::Range::OffsetPair {
                begin: it.start.into(),
                end: it.end.into(),
            };
            let list =
                self.dwarf.unit.ranges.add(RangeList(ranges.into_iter().map(offsets).collect()));
            self.set(entry, gimli::DW_AT_ranges, AttributeValue::RangeListRef(list));
        }
    }

    /// Adds the range to the call that the site is directly inside, and gives that call's entry.
    fn call(
        &mut self,
        calls: &mut Calls<'a>,
        outer: UnitEntryId,
        site: &'a Site,
        range: &Range<u32>,
    ) -> UnitEntryId {
        let index = *calls.known.entry((site.caller, &site.procedure)).or_insert_with(|| {
            calls.all.push((self.inlined_call(outer, site), Vec::new()));
            calls.all.len() - 1
        });
        let (entry, ranges) = &mut calls.all[index];
        match ranges.last_mut() {
            Some(last) if last.end == range.start => last.end = range.end,
            _ => ranges.push(range.clone()),
        }
        *entry
    }

    fn inlined_call(&mut self, outer: UnitEntryId, site: &'a Site) -> UnitEntryId {
        let (origin, entry) = (
            self.origin(&site.procedure),
            self.dwarf.unit.add(outer, gimli::DW_TAG_inlined_subroutine),
        );
        self.set(entry, gimli::DW_AT_abstract_origin, AttributeValue::UnitRef(origin));
        if let Some(span) = site.caller.map(|caller| self.program.sites[caller].span) {
            let (file, line) = (self.file(span), self.sources.line(span));
            self.set(entry, gimli::DW_AT_call_file, AttributeValue::FileIndex(Some(file)));
            self.set(entry, gimli::DW_AT_call_line, AttributeValue::Udata(line.into()));
        }
        entry
    }

    fn origin(&mut self, name: &'a str) -> UnitEntryId {
        if let Some(&entry) = self.origins.get(name) {
            return entry;
        }
        let entry = self.dwarf.unit.add(self.dwarf.unit.root(), gimli::DW_TAG_subprogram);
        self.set_text(entry, gimli::DW_AT_name, &name.replace(' ', "-"));
        self.set(entry, gimli::DW_AT_inline, AttributeValue::Inline(gimli::DW_INL_inlined));
        self.origins.insert(name, entry);
        entry
    }

    /// The optimiser copies lines, and gdb breaks only at the first copy in each block. It keeps a
    /// block only if something is declared there.
    fn stop(&mut self, scope: UnitEntryId, range: Range<u32>) {
        let block = self.dwarf.unit.add(scope, gimli::DW_TAG_lexical_block);
        self.set_extent(block, range.start, range.len() as u32);
        let label = self.dwarf.unit.add(block, gimli::DW_TAG_label);
        self.set_text(label, gimli::DW_AT_name, "line");
    }
}
