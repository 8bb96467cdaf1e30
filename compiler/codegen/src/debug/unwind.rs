//! `.eh_frame`. Every function keeps a frame pointer, so one rule serves them all.

use gimli::write::CallFrameInstruction::{Cfa, CfaOffset, CfaRegister, Offset};
use gimli::write::{
    CallFrameInstruction, CommonInformationEntry, EhFrame, FrameDescriptionEntry, FrameTable,
    Result,
};
use gimli::{AArch64, Encoding, Format, Register, X86_64};

use super::{Section, code_at};
use crate::compile::Compiled;

struct Frames {
    return_address: Register,
    on_entry: &'static [CallFrameInstruction],
    /// The code that a function starts with, unless it is a stub that makes no frame.
    prologue: &'static [u8],
    /// What has changed by each offset in it.
    steps: &'static [(u32, CallFrameInstruction)],
}

const X86_FRAMES: Frames = Frames {
    return_address: X86_64::RA,
    on_entry: &[Cfa(X86_64::RSP, 8), Offset(X86_64::RA, -8)],
    // push rbp; mov rbp, rsp
    prologue: &[0x55, 0x48, 0x89, 0xe5],
    steps: &[(1, CfaOffset(16)), (1, Offset(X86_64::RBP, -16)), (4, CfaRegister(X86_64::RBP))],
};

const AARCH64_FRAMES: Frames = Frames {
    return_address: AArch64::X30,
    on_entry: &[Cfa(AArch64::SP, 0)],
    // stp x29, x30, [sp, -16]!; mov x29, sp
    prologue: &[0xfd, 0x7b, 0xbf, 0xa9, 0xfd, 0x03, 0x00, 0x91],
    steps: &[
        (4, CfaOffset(16)),
        (4, Offset(AArch64::X29, -16)),
        (4, Offset(AArch64::X30, -8)),
        (8, CfaRegister(AArch64::X29)),
    ],
};

pub fn table(functions: &[(u32, &Compiled)], is_x86: bool) -> Result<Section> {
    let frames = if is_x86 { X86_FRAMES } else { AARCH64_FRAMES };
    let encoding = Encoding { format: Format::Dwarf32, version: 1, address_size: 8 };
    let mut common = CommonInformationEntry::new(encoding, 1, -8, frames.return_address);
    // An absolute address would need a relocation when a shared library is loaded.
    common.fde_address_encoding = gimli::DW_EH_PE_pcrel | gimli::DW_EH_PE_sdata4;
    frames.on_entry.iter().for_each(|rule| common.add_instruction(rule.clone()));

    let mut table = FrameTable::default();
    let common = table.add_cie(common);
    for &(start, compiled) in functions {
        let mut entry = FrameDescriptionEntry::new(code_at(start), compiled.code.len() as u32);
        if compiled.code.starts_with(frames.prologue) {
            frames.steps.iter().for_each(|(at, rule)| entry.add_instruction(*at, rule.clone()));
        }
        table.add_fde(common, entry);
    }
    let mut section = EhFrame(Section::new());
    table.write_eh_frame(&mut section)?;
    Ok(section.0)
}
