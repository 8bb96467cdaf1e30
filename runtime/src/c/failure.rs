//! How an entry fails. Its Scheme frames are dropped and its caller gets zero; no C frame is skipped.

use std::io::Write;
use std::sync::atomic::Ordering::Relaxed;

use brolga_layout::word;

use super::gate::{Gate, Turn};
use super::level::Level;
use super::thread::Thread;
use crate::Context;
use crate::stack::FrameRecord;
use crate::value::Value;

/// Past this many failures of `dynamic-wind` exits in a row, the unit is given up.
const RECOVERY_ATTEMPTS: usize = 1000;

/// A callback's failure, on its way to the Scheme code that called C. `readings` is how often C had
/// asked for the last error: if it asks again, it has taken the failure on itself.
pub enum Pending {
    Condition {
        value: Value,
        readings: usize,
    },
    /// One that no handler can take, such as a stack overflow.
    Fatal {
        message: String,
        readings: usize,
    },
}

/// Leaves the entry that this thread is running, or gives the message back if there is none.
pub fn fail_entry(mut message: String, place: impl FnOnce(&Context) -> Option<String>) -> String {
    let Some(level) = running_level() else { return message };
    // SAFETY: whatever was using the context never resumes.
    if let Some(place) = level.gate.context.get().and_then(|cx| place(unsafe { &*cx })) {
        message.insert_str(0, &(place + ": "));
    }
    level.failure.set(Some(message));
    // SAFETY: the level is running on that stack, with only Scheme's and the runtime's frames.
    unsafe { (*level.running_on.get()).leave() }
}

/// Refuses all further calls, after a failure that may have left the heap in pieces.
pub fn give_up_unit(message: &str) {
    if let Some(level) = running_level() {
        level.gate.give_up(level, message);
    }
}

fn running_level() -> Option<&'static Level> {
    Thread::current().entered.get().filter(|level| level.entry.waiting.load(Relaxed) == 0)
}

impl Gate {
    fn give_up(&self, innermost: &Level, message: &str) {
        _ = self.ruin.set(message.into());
        for level in std::iter::successors(innermost.outer, |level| level.outer) {
            level.entry.attention.store(1, Relaxed);
        }
    }
}

pub fn set_recovery(cx: &Context, recovery: Value) -> &'static Gate {
    let gate = Level::current(cx).gate;
    if gate.recovery.get().is_none() {
        gate.recovery.set(Some(gate.handles.create(recovery)));
    }
    gate
}

/// After a failure that gave Scheme no chance to leave its dynamic environment, has it do so now.
#[cold]
pub fn recover(turn: &Turn, thread: &Thread, cx: *mut Context, arguments: u64) {
    let gate = turn.level.gate;
    if turn.level.is_unwound.take() {
        return;
    }
    for _ in 0..RECOVERY_ATTEMPTS {
        let recovery = gate.recovery.get().and_then(|handle| gate.handles.get(handle).ok());
        let Some(recovery) = recovery.filter(|_| gate.ruin.get().is_none()) else { return };
        if turn.apply(thread, cx, recovery, arguments).is_ok() {
            return turn.level.own_stack.get().into_iter().for_each(|stack| stack.shrink());
        }
    }
    gate.give_up(turn.level, "the unit could not be unwound after an error");
}

/// Tells C, and for a callback also the Scheme code that is waiting for C.
#[cold]
pub fn report(thread: &Thread, turn: Option<&Turn>, is_callback: bool, message: &str) {
    thread.last_error().set(message);
    match turn {
        _ if !is_callback => {}
        Some(turn) if waits_on(turn.outer, thread) => {
            let readings = thread.last_error().readings();
            pass_on(turn.outer, thread, Pending::Fatal { message: message.into(), readings });
        }
        Some(turn) if turn.top.is_none() => {}
        // No one is in a place to be told, and there is nowhere to report a failure to write.
        _ => _ = writeln!(std::io::stderr(), "error in a callback: {message}"),
    }
}

fn waits_on(level: &Level, thread: &Thread) -> bool {
    level.thread.load(Relaxed) == thread.id()
}

/// The first failure that C has not taken on is the one that is kept.
fn pass_on(level: &Level, thread: &Thread, failure: Pending) {
    level.pending.set(unseen(level, thread).or(Some(failure)));
    level.entry.attention.store(1, Relaxed);
}

fn unseen(level: &Level, thread: &Thread) -> Option<Pending> {
    level.pending.take().filter(|pending| {
        let (Pending::Condition { readings, .. } | Pending::Fatal { readings, .. }) = pending;
        *readings == thread.last_error().readings()
    })
}

/// What compiled code calls after a C function if its entry has had attention. Another thread may
/// have the context until the gate is passed. Gives a condition to raise, or the unassigned marker.
#[unsafe(no_mangle)]
extern "C" fn brolga_c_resume(level: &Level) -> u64 {
    level.gate.resume(level);
    if let Some(message) = level.gate.ruin.get() {
        crate::start::die(message);
    }
    match unseen(level, Thread::current()) {
        None => word::UNASSIGNED,
        Some(Pending::Condition { value, .. }) => value.word(),
        Some(Pending::Fatal { message, .. }) => crate::start::die(&message),
    }
}

crate::export! {
    /// Notes that the entry has been unwound and is about to fail, for want of a handler.
    fn c_unwound(cx, value: Value) {
        let (level, thread) = (Level::current(cx), Thread::current());
        level.is_unwound.set(true);
        if let Some(outer) = level.outer.filter(|it| level.is_callback.get() && waits_on(it, thread)) {
            let readings = thread.last_error().readings();
            pass_on(outer, thread, Pending::Condition { value, readings });
        }
    }

    /// What a function calls on finding the stack past its limit. `top` is its own record.
    fn c_overflow(cx, top: FrameRecord) {
        crate::start::die_at(top, &cx.limits.stack_message())
    }
}
