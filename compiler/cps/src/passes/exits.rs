//! Turns `(call/cc (lambda (k) ...))` into plain code when `k` is only an early exit: every use is a
//! call in the lambda's own body, where calling `k` is the same as returning.

use crate::analysis::Census;
use crate::ir::*;
use crate::kinds::Kinds;

pub fn open_early_exits(program: &mut Program) -> bool {
    let Some(call_cc) = program.call_cc else { return false };
    let census = Census::of(program);
    let dynamic_state: Vec<Op> = (program.functions[call_cc].statements())
        .filter_map(|statement| match statement.op {
            Op::ReadGlobal(global) | Op::ProbeGlobal(global) => Some(Op::WriteGlobal(global)),
            _ => None,
        })
        .collect();
    // Then `k` has more to do than return: it may have to leave a `dynamic-wind` that was inlined.
    let changes_state =
        |receiver: &Function| receiver.statements().any(|it| dynamic_state.contains(&it.op));
    let mut has_changed = false;
    for &id in &census.preorder {
        for block in program.functions[id].blocks.keys() {
            if let Some((callee, &[argument @ Atom::Var(closure)])) =
                census.callee(&program.functions[id].blocks[block].exit)
                && callee == call_cc
                && let Some(receiver) =
                    census.closure_of[closure].filter(|_| census.uses[closure] == 1)
                && !changes_state(&program.functions[receiver])
                && return_instead(&mut program.functions[receiver], &census)
            {
                program.functions[id].blocks[block].exit.operands =
                    [argument, Atom::FALSE][..].into();
                has_changed = true;
            }
        }
    }
    has_changed
}

/// Replaces each call of the function's one parameter with a return, if there is no other use.
fn return_instead(receiver: &mut Function, census: &Census) -> bool {
    let &[exit] = receiver.parameters() else { return false };
    let is_check = |statement: &Statement| {
        matches!(statement.op, Op::Check(Condition::Is(Kinds::PROCEDURE), _))
            && statement.operands[0] == Atom::Var(exit)
    };
    let is_call = |block: &Block| {
        matches!(block.exit.control, Control::Call(..)) && block.exit.operands[0] == Atom::Var(exit)
    };
    let uses = receiver.statements().filter(|statement| is_check(statement)).count()
        + receiver.blocks.values().filter(|block| is_call(block)).count();
    if receiver.has_rest || uses != census.uses[exit] as usize {
        return false;
    }
    for block in receiver.blocks.values_mut() {
        block.statements.retain(|statement| !is_check(statement));
        if is_call(block) {
            block.exit = Exit::new(Control::Return, block.exit.operands[1..].iter().copied(), None);
        }
    }
    true
}
