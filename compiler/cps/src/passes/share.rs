//! Shares work that a path has already done: loads, pure operations and bounds checks.
//!
//! Nothing is kept across a call or a join, where holding a value costs more than fetching it again.

use cranelift_entity::SecondaryMap;

use crate::analysis::{Census, Graph};
use crate::hook::Hook;
use crate::ir::*;
use crate::primitive::{Effect, Primitive};

/// How many results a path remembers.
const REMEMBERED: usize = 32;

#[derive(Clone)]
struct Known {
    op: Op,
    operands: Atoms,
    result: Atom,
}

pub fn share(program: &mut Program) -> bool {
    let mut replacements: SecondaryMap<Var, Option<Atom>> =
        SecondaryMap::with_capacity(program.vars.count());
    let mut has_changed = false;
    for id in Census::of(program).preorder {
        let function = &mut program.functions[id];
        let graph = Graph::of(function);
        let mut inherited: SecondaryMap<BlockId, Vec<Known>> = SecondaryMap::new();
        for &id in &graph.order {
            let (block, mut known) = (&mut function.blocks[id], std::mem::take(&mut inherited[id]));
            block.statements.retain_mut(|statement| {
                replace(&mut statement.operands, &replacements);
                replacements[statement.result] = recall_or_learn(statement, &mut known);
                has_changed |= replacements[statement.result].is_some();
                replacements[statement.result].is_none()
            });
            replace(&mut block.exit.operands, &replacements);
            if !matches!(block.exit.control, Control::Call(..)) {
                let successors = block.exit.control.successors().into_iter();
                successors
                    .filter(|&next| graph.predecessors[next].len() == 1)
                    .for_each(|next| inherited[next] = known.clone());
            }
        }
    }
    has_changed
}

fn replace(operands: &mut Atoms, replacements: &SecondaryMap<Var, Option<Atom>>) {
    operands
        .iter_mut()
        .for_each(|atom| *atom = atom.as_var().and_then(|var| replacements[var]).unwrap_or(*atom));
}

/// The statement's result, if the path has it already.
fn recall_or_learn(statement: &Statement, known: &mut Vec<Known>) -> Option<Atom> {
    let (mut op, mut operands, mut result) =
        (statement.op, &statement.operands[..], Atom::Var(statement.result));
    if let Some(fields) = fields_of(statement) {
        fields.into_iter().for_each(|field| learn(field, known));
        return None;
    } else if let Some(read) = read_of_write(op) {
        // Another name may lead to the same object.
        known.retain(|entry| entry.op != read);
        (result, operands) = operands.split_last().map(|(stored, place)| (*stored, place))?;
        op = read;
    } else {
        match op {
            Op::Check(Condition::Below, _) => {
                (op, operands) = (Op::Check(Condition::Below, Hook::BadIndex), &operands[..2])
            }
            Op::Primitive(primitive)
                if matches!(primitive.row().effect, Effect::Pure | Effect::Reads) => {}
            Op::ReadGlobal(_)
            | Op::ReadCell(_)
            | Op::Captured(..)
            | Op::UnboxFlonum(_)
            | Op::Libm(_) => {}
            Op::Runtime(_) | Op::RuntimeLeaf(_) | Op::C(_) => {
                known.clear();
                return None;
            }
            _ => return None,
        }
        if let Some(entry) =
            known.iter().find(|entry| entry.op == op && entry.operands[..] == *operands)
        {
            return Some(entry.result);
        }
    }
    learn(Known { op, operands: operands.into(), result }, known);
    None
}

fn learn(new: Known, known: &mut Vec<Known>) {
    if known.len() == REMEMBERED {
        known.remove(0);
    }
    known.push(new);
}

/// For an allocation, what reading its fields gives. An object that is only read then goes unused.
fn fields_of(statement: &Statement) -> Option<Vec<Known>> {
    let (object, operands) = (Atom::Var(statement.result), &statement.operands);
    let read = |primitive, place: &[Atom], result| Known {
        op: Op::Primitive(primitive),
        operands: [object].iter().chain(place).copied().collect(),
        result,
    };
    let indexed = |first: usize| (0..).map(Atom::fixnum).zip(operands[first..].iter().copied());
    let Op::Primitive(primitive) = statement.op else { return None };
    Some(match primitive {
        Primitive::Cons => {
            vec![read(Primitive::Car, &[], operands[0]), read(Primitive::Cdr, &[], operands[1])]
        }
        Primitive::Record => indexed(1)
            .map(|(index, field)| read(Primitive::RecordRef, &[operands[0], index], field))
            .collect(),
        Primitive::Vector => {
            let length = read(Primitive::VectorLength, &[], Atom::fixnum(operands.len() as i64));
            indexed(0)
                .map(|(index, element)| read(Primitive::VectorRef, &[index], element))
                .chain([length])
                .collect()
        }
        _ => return None,
    })
}

/// For a store, the load that takes the same operands but the last.
fn read_of_write(op: Op) -> Option<Op> {
    let primitive = match op {
        Op::WriteGlobal(global) => return Some(Op::ReadGlobal(global)),
        Op::WriteCell(cell) => return Some(Op::ReadCell(cell)),
        Op::Primitive(primitive) | Op::WithoutBarrier(primitive) => primitive,
        _ => return None,
    };
    Some(Op::Primitive(match primitive {
        Primitive::SetCar => Primitive::Car,
        Primitive::SetCdr => Primitive::Cdr,
        Primitive::SetBox => Primitive::Unbox,
        Primitive::VectorSet => Primitive::VectorRef,
        Primitive::StringSet => Primitive::StringRef,
        Primitive::BytevectorSet => Primitive::BytevectorRef,
        Primitive::Packed16Set => Primitive::Packed16Ref,
        Primitive::Packed32Set => Primitive::Packed32Ref,
        Primitive::PackedDoubleSet => Primitive::PackedDoubleRef,
        Primitive::RecordSet => Primitive::RecordRef,
        _ => return None,
    }))
}
