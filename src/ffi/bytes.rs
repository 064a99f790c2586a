//! Bytes that the library has made.

use libc::size_t;

use super::boundary::arguments::required;
use super::boundary::handles::{self, Object};
use super::boundary::status::{Outcome, guard, ql_status};

/// A save, or the text of a file.
pub struct ql_bytes {
    /// The bytes, and then a zero.
    terminated: Vec<u8>,
}

impl Object for ql_bytes {
    const NAME: &'static str = "ql_bytes";
}

/// Where some bytes are.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_bytes_info {
    /// The first. A zero follows the last, so text can be read as a string.
    pub bytes: *const u8,
    /// How many, without that zero.
    pub size: size_t,
}

/// The body of every call that makes bytes: checks the output, runs `make`, and writes a handle to the result.
pub(super) fn deliver_bytes<T: Into<Vec<u8>>>(
    output: Option<&mut *mut ql_bytes>,
    make: impl FnOnce() -> Outcome<T>,
) -> ql_status {
    guard(|| {
        let output = required(output, "bytes")?;
        let mut terminated: Vec<u8> = make()?.into();
        // Pushing alone would double the list.
        terminated.reserve_exact(1);
        terminated.push(0);
        *output = handles::insert(ql_bytes { terminated });
        Ok(())
    })
}

/// Frees bytes.
#[unsafe(no_mangle)]
pub extern "C" fn ql_bytes_free(bytes: *mut ql_bytes) -> ql_status {
    handles::free(bytes)
}

/// Lends bytes.
#[unsafe(no_mangle)]
pub extern "C" fn ql_bytes_get_info(bytes: *const ql_bytes, info: Option<&mut ql_bytes_info>) -> ql_status {
    guard(|| {
        let ql_bytes { terminated } = &*handles::get(bytes)?;
        *required(info, "info")? = ql_bytes_info { bytes: terminated.as_ptr(), size: terminated.len() - 1 };
        Ok(())
    })
}
