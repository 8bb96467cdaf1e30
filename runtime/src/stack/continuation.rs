//! Capturing, reinstating and escaping, and bringing frames back.

use super::frames::copy_frames;
use super::{FrameRecord, SavedFrames, Stack};
use crate::Context;
use crate::value::Value;

const MAX_BATCH: usize = 256;

/// Returned in two registers.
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
            stack.intact_end = stack.intact_end.max(stack.boundary);
            stack.boundary = top;
        }
        stack.batch = 1;
        stack.saved
    }
}

// These three run on the host's stack, for the routines in `switch`, and give where to go on.

/// Goes to a captured continuation. Unless `thunk` is `#f`, it is called there in place of a return.
pub(super) extern "C" fn reinstate(
    cx: &mut Context,
    _value: Value,
    saved: Value,
    top: FrameRecord,
    thunk: Value,
) -> Destination {
    let stack = &mut cx.stack;
    if saved.word() != stack.saved.word() || top < stack.boundary {
        stack.intact_end = FrameRecord::NONE;
    }
    (stack.saved, stack.boundary, stack.batch) = (saved, top, 1);
    arrive(cx, top, thunk)
}

/// Likewise, from the record `own` to one that is part of the current continuation.
pub(super) extern "C" fn escape(
    cx: &mut Context,
    own: FrameRecord,
    target: FrameRecord,
    thunk: Value,
) -> Destination {
    if !cx.stack.reaches(own, target) {
        crate::start::die_at(own, "a continuation cannot cross the frames of a C function");
    }
    arrive(cx, target, thunk)
}

/// Finishes a return through a diverted record, which left this stack pointer.
pub(super) extern "C" fn resume(cx: &mut Context, stack_pointer: usize) -> Destination {
    arrive(cx, FrameRecord::below(stack_pointer), Value::FALSE)
}

/// Readies the stack for a return through `record`.
#[inline(always)]
fn arrive(cx: &mut Context, record: FrameRecord, thunk: Value) -> Destination {
    let stack = &mut cx.stack;
    if record >= stack.boundary {
        stack.clean_mark = None;
        if !stack.bring_back(record) {
            run_out_of_frames(cx);
        }
    } else if stack.clean_mark.is_some_and(|mark| mark.record <= record) {
        stack.lift_clean_mark();
        stack.set_clean_mark(record);
    }
    Destination { record, thunk }
}

#[cold]
fn run_out_of_frames(cx: &mut Context) -> ! {
    if cx.stack.exit != 0 {
        // SAFETY: the call from C has no frames left.
        unsafe { cx.stack.leave() }
    }
    crate::ports::finish(cx, 0)
}

impl Stack {
    /// Copies frames from `top` down back to the stack. False if the program has none left.
    #[inline(always)]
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
            if boundary <= self.intact_end {
                top.set_contents(top.shifted(shift).contents());
            } else {
                let bytes = boundary.address() - top.address();
                copy_frames(top.shifted(shift).address(), top.address(), bytes);
            }
            boundary.divert();
        }
        self.boundary = boundary;
        // A long run of returns should not pay for an underflow each.
        self.batch = (self.batch * 2).min(MAX_BATCH);
        true
    }
}
