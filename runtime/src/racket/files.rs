//! The questions and changes to the file system that only Racket's library has.

use std::fs;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::MetadataExt;

use crate::failure::{Category, Failure, Outcome};
use crate::system::{cause, file_failure, os_string};
use crate::text::utf8;
use crate::value::{Str, Value};

crate::export! {
    fn size_of_file(_cx, name: Str) -> Outcome<usize> {
        Ok(metadata(name)?.len() as usize)
    }

    fn second_of_last_change(_cx, name: Str) -> Outcome<Value> {
        Ok(Value::fixnum(metadata(name)?.mtime()))
    }

    fn delete_empty_folder(_cx, name: Str) -> Outcome<()> {
        fs::remove_dir(os_string(name)).map_err(|error| file_failure(&error, name))
    }

    fn is_symbolic_link(_cx, name: Str) -> bool {
        fs::symlink_metadata(os_string(name)).is_ok_and(|file| file.is_symlink())
    }

    fn starting_folder(cx) -> Outcome<Str> {
        let folder = std::env::current_dir();
        let folder = folder.map_err(|error| Failure::new(cause(&error), &[]).in_category(Category::File))?;
        Ok(utf8::decode(&mut cx.heap, folder.as_os_str().as_bytes()))
    }
}

fn metadata(name: Str) -> Outcome<fs::Metadata> {
    fs::metadata(os_string(name)).map_err(|error| file_failure(&error, name))
}
