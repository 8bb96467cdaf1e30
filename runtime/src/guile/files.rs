//! The facts about files and the process that only Guile asks for.

use std::ffi::CString;
use std::os::unix::fs::MetadataExt;
use std::{env, fs};

use crate::failure::Outcome;
use crate::system::{file_failure, os_string};
use crate::value::{Str, Value};

crate::export! {
    /// The file's mode, size and time of last change.
    fn file_status(cx, name: Str) -> Outcome<Value> {
        let status = fs::metadata(os_string(name)).map_err(|error| file_failure(&error, name))?;
        let facts = [status.mode().into(), status.size() as i64, status.mtime()];
        Ok(cx.heap.list(facts.into_iter().map(Value::fixnum)))
    }

    fn full_file_name(cx, name: Str) -> Outcome<Str> {
        let path = fs::canonicalize(os_string(name)).map_err(|error| file_failure(&error, name))?;
        Ok(cx.heap.string_from_text(&path.to_string_lossy()))
    }

    fn make_folder(_cx, name: Str) -> Outcome<()> {
        fs::create_dir(os_string(name)).map_err(|error| file_failure(&error, name))
    }

    fn delete_folder(_cx, name: Str) -> Outcome<()> {
        fs::remove_dir(os_string(name)).map_err(|error| file_failure(&error, name))
    }

    fn change_folder(_cx, name: Str) -> Outcome<()> {
        env::set_current_dir(os_string(name)).map_err(|error| file_failure(&error, name))
    }

    fn may_access(_cx, name: Str, mode: u8) -> bool {
        // SAFETY: the call only reads the name, which ends in a NUL.
        let allows = |name: CString| unsafe { libc::access(name.as_ptr(), mode.into()) } == 0;
        CString::new(name.to_text()).is_ok_and(allows)
    }

    fn process_number(_cx) -> usize {
        std::process::id() as usize
    }
}
