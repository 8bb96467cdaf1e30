//! What the boundary keeps for each thread: the entry that it is in, and its last error.

use std::arch::naked_asm;
use std::cell::Cell;
use std::ffi::{CStr, CString, c_char};
use std::ptr;

use super::level::Level;

thread_local! {
    static THREAD: Thread = const {
        Thread {
            entered: Cell::new(None),
            shared_error: Cell::new(ptr::null()),
            own_error: LastError { message: Cell::new(ptr::null_mut()), readings: Cell::new(0) },
        }
    };
    /// Apart from the rest, which must stay usable while the host's own destructors run.
    static CLEAN_UP: CleanUp = const { CleanUp };
}

pub struct Thread {
    /// The innermost call from C that this thread is in.
    pub entered: Cell<Option<&'static Level>>,
    shared_error: Cell<*const LastError>,
    own_error: LastError,
}

/// Shared between copies of the runtime, so its layout must never change.
#[repr(C)]
pub struct LastError {
    /// From `malloc`, or null.
    message: Cell<*mut c_char>,
    readings: Cell<usize>,
}

/// Returned in two registers, of which C sees only the first.
#[repr(C)]
struct Report {
    message: *const c_char,
    source: *const LastError,
}

struct CleanUp;

impl Thread {
    /// Not `Sync`, so the reference cannot outlive the thread.
    #[inline]
    pub fn current() -> &'static Self {
        // SAFETY: the variable has no destructor, so it lasts as long as its thread.
        THREAD.with(|thread| unsafe { &*ptr::from_ref(thread) })
    }

    pub fn id(&self) -> usize {
        ptr::from_ref(self) as usize
    }

    /// Each shared library has its own copy of the runtime, but the host calls just one
    /// `brolga_last_error`. So every copy asks that one where it keeps the error.
    #[inline]
    pub fn last_error(&self) -> &LastError {
        if self.shared_error.get().is_null() {
            self.shared_error.set(&self.own_error);
            self.shared_error.set(hosts_last_error().source);
        }
        // SAFETY: it is a variable of this thread, in a library that is never unloaded.
        unsafe { &*self.shared_error.get() }
    }
}

impl LastError {
    #[inline]
    pub fn clear(&self) {
        if !self.message.get().is_null() {
            // SAFETY: the message came from `malloc`, and this was the only record of it.
            unsafe { libc::free(self.message.replace(ptr::null_mut()).cast()) };
        }
    }

    #[cold]
    pub fn set(&self, message: &str) {
        self.clear();
        let message = CString::new(message.replace('\0', "\\x0;")).unwrap_or_default();
        // SAFETY: the text ends in a zero.
        self.message.set(unsafe { libc::strdup(CStr::as_ptr(&message)) });
        _ = CLEAN_UP.try_with(|_| ());
    }

    /// How many times C has asked for the message.
    pub fn readings(&self) -> usize {
        self.readings.get()
    }
}

impl Drop for CleanUp {
    fn drop(&mut self) {
        Thread::current().last_error().clear();
    }
}

#[unsafe(no_mangle)]
extern "C" fn brolga_last_error() -> Report {
    let error = Thread::current().last_error();
    error.readings.set(error.readings.get() + 1);
    Report { message: error.message.get(), source: error }
}

/// The `brolga_last_error` that the dynamic linker chose. Rust would call this copy's.
#[unsafe(naked)]
extern "C" fn hosts_last_error() -> Report {
    #[cfg(target_arch = "x86_64")]
    naked_asm!("jmp {}@PLT", sym brolga_last_error);
    #[cfg(target_arch = "aarch64")]
    naked_asm!("b {}", sym brolga_last_error);
}
