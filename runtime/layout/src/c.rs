//! What compiled code and the runtime share at the boundary with C.

use std::sync::atomic::{AtomicU64, AtomicUsize};

/// What `main` calls in place of [`START_SYMBOL`](crate::unit::START_SYMBOL) if the program uses C.
pub const START_SYMBOL: &str = "brolga_c_start";
/// Where an export jumps, with its [`Target`] in `r11` or `x17`.
pub const ARRIVAL_SYMBOL: &str = "brolga_c_arrival";

/// One run of Scheme code: a program's top level, or a call from C.
#[derive(Default)]
#[repr(C)]
pub struct Entry {
    /// While it waits for a C function, the address of a frame record. Otherwise zero.
    pub waiting: AtomicUsize,
    /// Unless this is zero, it must ask the runtime before it goes on after a C function.
    pub attention: AtomicUsize,
    /// The address of its thread's `errno`.
    pub errno_address: AtomicUsize,
    /// The low half is what the last C function left in `errno`.
    pub errno: AtomicUsize,
}

/// A function that C can call.
#[repr(C)]
pub struct Target {
    /// The address of [`ARRIVAL_SYMBOL`].
    pub arrival: usize,
    /// The address of the unit's description.
    pub unit: usize,
    /// A handle on the procedure to call, or zero if there is none yet.
    pub procedure: AtomicU64,
    pub is_callback: usize,
}

/// A call from C, as the arrival routine leaves it. Arguments that came on the stack follow.
#[repr(C)]
pub struct Arguments {
    /// It is returned in both an integer and a floating-point register.
    pub result: [u64; 2],
    pub integers: [u64; 8],
    pub doubles: [u64; 8],
    pub frame_record: [usize; 2],
}
