//! Capturing, reinstating and escaping, and the underflow that all three end in.

use super::frames::copy_frames;
use super::{FrameRecord, SavedFrames, Stack};
use crate::Context;
use crate::value::Value;

const MAX_BATCH: usize = 256;

/// Returned in two registers.
#[derive(Clone, Copy)]
#[repr(C)]
pub(super) struct Destination {
    record: FrameRecord,
    /// A procedure to call with that record as its own, or `#f` to return through the record.
    thunk: Value,
}

crate::export! {
    /// Moves the frames from `top` down to the heap. With `top`, the result is the continuation.
    fn capture(cx, top: FrameRecord) -> Value {
        let stack = &mut cx.stack;
        if top < stack.boundary {
            stack.lift_clean_mark();
            // SAFETY: `top` is the caller's own record, so all from it to the boundary wait.
            unsafe {
                stack.saved = SavedFrames::save(&mut cx.heap, top..stack.boundary, stack.saved);
                top.divert();
            }
            stack.boundary = top;
        }
        stack.batch = 1;
        stack.saved
    }

    /// Makes the caller, whose record is `own`, return to a captured continuation. The caller must
    /// then return without collecting. Unless `thunk` is `#f`, it is called there in place of the return.
    fn reinstate(cx, own: FrameRecord, saved: Value, top: FrameRecord, thunk: Value) {
        let stack = &mut cx.stack;
        (stack.saved, stack.boundary, stack.clean_mark, stack.batch) = (saved, top, None, 1);
        stack.redirect(own, top, thunk);
    }

    /// Likewise, to a record that is part of the current continuation. Nothing is copied.
    fn escape(cx, own: FrameRecord, target: FrameRecord, thunk: Value) {
        if !cx.stack.reaches(own, target) {
            crate::start::die_at(own, "a continuation cannot cross the frames of a C function");
        }
        cx.stack.redirect(own, target, thunk);
    }
}

/// Runs on the host's stack when a diverted record is returned through, with the stack pointer that
/// the return left. Gives where to go instead.
pub(super) extern "C" fn resume(cx: &mut Context, stack_pointer: usize) -> Destination {
    let stack = &mut cx.stack;
    let plain_return =
        Destination { record: FrameRecord::below(stack_pointer), thunk: Value::FALSE };
    let destination = stack.destination.take().unwrap_or(plain_return);
    let target = destination.record;
    if target >= stack.boundary {
        stack.clean_mark = None;
        if !stack.bring_back(target) {
            if stack.exit != 0 {
                // SAFETY: the call from C has no frames left.
                unsafe { stack.leave() }
            }
            crate::ports::finish(cx, 0);
        }
    } else if stack.clean_mark.is_some_and(|mark| mark.record <= target) {
        stack.lift_clean_mark();
        stack.set_clean_mark(target);
    }
    destination
}

impl Stack {
    fn redirect(&mut self, own: FrameRecord, record: FrameRecord, thunk: Value) {
        self.destination = Some(Destination { record, thunk });
        // SAFETY: `own` is the record of the Scheme procedure that is running.
        unsafe { own.divert() };
    }

    /// Copies frames from `top` down back to the stack. False if the program has none left.
    fn bring_back(&mut self, top: FrameRecord) -> bool {
        let frames = loop {
            let Some(frames) = SavedFrames::of(self.saved) else { return false };
            if top < frames.records().end {
                break frames;
            }
            self.saved = frames.older();
        };
        let (end, shift) = (frames.records().end, frames.shift());
        let mut boundary = top;
        for _ in 0..self.batch {
            // SAFETY: the copy holds every record from `top` to its end.
            boundary = unsafe { boundary.shifted(shift).older() };
            if boundary == end {
                self.saved = frames.older();
                break;
            }
        }
        // SAFETY: the frames go back where they came from, and nothing is running there.
        unsafe {
            copy_frames(
                top.shifted(shift).address(),
                top.address(),
                boundary.address() - top.address(),
            );
            boundary.divert();
        }
        self.boundary = boundary;
        // A long run of returns should not pay for an underflow each.
        self.batch = (self.batch * 2).min(MAX_BATCH);
        true
    }
}
