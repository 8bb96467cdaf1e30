//! Which place in the source each instruction belongs to, carried by Cranelift's source locations.

use brolga_cps::analysis::Graph;
use brolga_cps::ir::{BlockId, Function, Op, SiteId};
use cranelift_codegen::cursor::Cursor;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{InstBuilder, MemFlagsData, SourceLoc};
use cranelift_entity::SecondaryMap;

use super::{Lowerer, Safepoint};

// A location with neither of these bits is the index of a safepoint. With one, the rest is a site.
const STARTS_LINE: u32 = 1 << 31;
const WITHIN_LINE: u32 = 1 << 30;

/// A location's site, and whether a debugger should stop there.
pub fn decode(location: SourceLoc, safepoints: &[Safepoint]) -> Option<(SiteId, bool)> {
    let (bits, flags) = (location.bits(), STARTS_LINE | WITHIN_LINE);
    match bits & flags {
        0 => Some((safepoints.get(bits as usize)?.site?, false)),
        flag if flag == flags => None,
        flag => Some((SiteId::from_u32(bits & !flags), flag == STARTS_LINE)),
    }
}

/// The location that each block starts with: the last mark on some path to it.
pub fn at_block_starts(function: &Function, graph: &Graph) -> SecondaryMap<BlockId, SourceLoc> {
    let mut starts = SecondaryMap::<_, SourceLoc>::new();
    for &id in &graph.order {
        let block = &function.blocks[id];
        let mark = block.statements.iter().rfind(|it| it.op == Op::Mark).and_then(|it| it.site);
        let end = mark.map_or(starts[id], |site| SourceLoc::new(WITHIN_LINE | site.as_u32()));
        if !end.is_default() {
            block.exit.control.successors().into_iter().for_each(|next| starts[next] = end);
        }
    }
    starts
}

impl Lowerer<'_> {
    /// A line may have no code left, so it gets one instruction of its own to stop at.
    pub(super) fn mark(&mut self, site: Option<SiteId>) {
        let Some(site) = site else { return };
        let context = self.context();
        self.cursor.set_srcloc(SourceLoc::new(STARTS_LINE | site.as_u32()));
        self.cursor.ins().load(I64, MemFlagsData::new(), context, 0);
        self.cursor.set_srcloc(SourceLoc::new(WITHIN_LINE | site.as_u32()));
    }
}
