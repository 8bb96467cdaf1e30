//! Lets an instance that only ever returns one flonum return it as a bare double.

use cranelift_entity::SecondaryMap;

use super::World;
use super::summaries::Place;
use super::types::Class;
use crate::ir::{Control, FunctionId, Next, Target};

pub fn unbox_returns(world: &mut World) {
    let mut is_unboxed: SecondaryMap<FunctionId, bool> = SecondaryMap::new();
    for (instance, data) in &world.instances {
        let result = world.summaries.peek(Place::Result(instance));
        is_unboxed[data.id] = !result.is_none()
            && result.class() == Class::Flonum
            && !world.has_unknown_callers(instance);
    }

    // A tail call hands on its callee's result as it is, so both ends must agree.
    let mut partners: SecondaryMap<FunctionId, Vec<FunctionId>> = SecondaryMap::new();
    for data in world.instances.values() {
        for exit in data
            .built
            .iter()
            .flat_map(|(function, _)| function.blocks.values())
            .map(|block| &block.exit)
        {
            match exit.control {
                Control::Call(Target::Direct(callee), Next::Return) => {
                    partners[data.id].push(callee);
                    partners[callee].push(data.id);
                }
                Control::Call(Target::Direct(callee), Next::Values(..)) => {
                    is_unboxed[callee] = false
                }
                Control::Call(_, Next::Return) => is_unboxed[data.id] = false,
                Control::Return if exit.operands.len() != 1 => is_unboxed[data.id] = false,
                _ => {}
            }
        }
    }
    let mut tagged: Vec<FunctionId> =
        world.instances.values().map(|data| data.id).filter(|&id| !is_unboxed[id]).collect();
    while let Some(id) = tagged.pop() {
        tagged.extend(
            partners[id].iter().filter(|&&partner| std::mem::take(&mut is_unboxed[partner])),
        );
    }

    for data in world.instances.values_mut() {
        let Some((function, _)) = &mut data.built else { continue };
        function.returns_unboxed = is_unboxed[data.id];
        for block in function.blocks.values() {
            if let Control::Call(Target::Direct(callee), Next::One(next)) = block.exit.control
                && is_unboxed[callee]
            {
                function.unboxed.push(function.blocks[next].parameters[0]);
            }
        }
        function.unboxed.sort_unstable();
    }
}
