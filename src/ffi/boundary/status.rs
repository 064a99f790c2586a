//! Statuses, the per-thread message, and the guard around every entry point.

use std::cell::Cell;
use std::ffi::CStr;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use libc::c_char;

use crate::base::error::{Error, ErrorKind};
use crate::execution::context::QUIET_PANICS;

/// How a call ended. After anything but `QL_OK`, `ql_last_error` says why.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
#[non_exhaustive]
pub enum ql_status {
    /// It worked.
    QL_OK = 0,
    /// The input is wrong: a misspelt key, a value out of range, a damaged file, a null pointer.
    QL_INVALID_INPUT = 1,
    /// A handle is null, freed, or of another kind.
    QL_INVALID_HANDLE = 2,
    /// The input is well formed, but no result meets it.
    QL_UNSATISFIABLE = 3,
    /// A search spent its allowance of work. A result may still exist.
    QL_OUT_OF_WORK = 4,
    /// The region, quest, path or ground that was asked for does not exist.
    QL_NOT_FOUND = 5,
    /// A buffer of yours is too short.
    QL_BUFFER_TOO_SMALL = 6,
    /// You cancelled the work.
    QL_CANCELLED = 7,
    /// A validator found a broken guarantee.
    QL_FAILED_VALIDATION = 8,
    /// A bug in Questloom, or the system refused a thread. The game can go on.
    QL_INTERNAL_ERROR = 9,
}

#[derive(Clone, Debug)]
pub(in crate::ffi) struct Failure(pub ql_status, pub String);

pub(in crate::ffi) type Outcome<T = ()> = Result<T, Failure>;

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let status = match error.kind() {
            ErrorKind::InvalidInput => ql_status::QL_INVALID_INPUT,
            ErrorKind::Unsatisfiable => ql_status::QL_UNSATISFIABLE,
            ErrorKind::OutOfWork => ql_status::QL_OUT_OF_WORK,
            ErrorKind::NotFound => ql_status::QL_NOT_FOUND,
            ErrorKind::BufferTooSmall => ql_status::QL_BUFFER_TOO_SMALL,
            ErrorKind::Cancelled => ql_status::QL_CANCELLED,
            ErrorKind::FailedValidation => ql_status::QL_FAILED_VALIDATION,
        };
        Failure(status, error.to_string())
    }
}

const MESSAGE_BYTES: usize = 1024;

thread_local! {
    /// An array and not a `String`: a thread-local with a destructor would keep the library from being unloaded.
    static MESSAGE: Cell<[u8; MESSAGE_BYTES]> = const { Cell::new([0; MESSAGE_BYTES]) };
}

/// Runs the body of an entry point. A failure or a panic becomes a status, and its message is kept for this thread.
pub(in crate::ffi) fn guard(body: impl FnOnce() -> Outcome) -> ql_status {
    // Passed on as `dyn`, so that the guard is compiled once and not for each of the entry points.
    let mut body = Some(body);
    guard_once(&mut || body.take().map_or(Ok(()), |body| body()))
}

#[inline(never)]
fn guard_once(body: &mut dyn FnMut() -> Outcome) -> ql_status {
    let Err(Failure(status, message)) = catch(body) else { return ql_status::QL_OK };
    let message = message.replace('\0', " ");
    let kept = &message.as_bytes()[..message.floor_char_boundary(MESSAGE_BYTES - 1)];
    let mut bytes = [0; MESSAGE_BYTES];
    bytes[..kept.len()].copy_from_slice(kept);
    MESSAGE.set(bytes);
    status
}

/// Turns a panic into a failure, with nothing printed. Panics elsewhere in the program are reported as before.
pub(in crate::ffi) fn catch<T>(body: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
    static HOOK: Once = Once::new();
    // A hook cannot be changed while a panic unwinds, as when a Rust caller frees a handle in `drop`.
    if !HOOK.is_completed() && !std::thread::panicking() {
        HOOK.call_once(|| {
            let usual = panic::take_hook();
            panic::set_hook(Box::new(move |info| {
                if !QUIET_PANICS.get() {
                    usual(info);
                }
            }));
        });
    }
    let before = QUIET_PANICS.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(body));
    QUIET_PANICS.set(before);
    outcome.unwrap_or_else(|panic| {
        let cause = panic.downcast_ref::<&str>().copied().or(panic.downcast_ref::<String>().map(String::as_str));
        Err(Failure(ql_status::QL_INTERNAL_ERROR, format!("a bug in Questloom: {}", cause.unwrap_or("no message"))))
    })
}

/// Why the latest failed call on this thread failed; empty if none has. The text is overwritten by the next failure.
#[unsafe(no_mangle)]
pub extern "C" fn ql_last_error() -> *const c_char {
    MESSAGE.with(|bytes| bytes.as_ptr().cast_const().cast())
}

/// The name of a `ql_status`, as "QL_NOT_FOUND", for logs.
#[unsafe(no_mangle)]
pub extern "C" fn ql_status_name(status: i32) -> *const c_char {
    let names: [&CStr; 10] = [
        c"QL_OK",
        c"QL_INVALID_INPUT",
        c"QL_INVALID_HANDLE",
        c"QL_UNSATISFIABLE",
        c"QL_OUT_OF_WORK",
        c"QL_NOT_FOUND",
        c"QL_BUFFER_TOO_SMALL",
        c"QL_CANCELLED",
        c"QL_FAILED_VALIDATION",
        c"QL_INTERNAL_ERROR",
    ];
    names.get(status as usize).copied().unwrap_or(c"not a status").as_ptr()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::execution::context::Context;

    fn message() -> String {
        CStr::from_bytes_until_nul(&MESSAGE.get()).unwrap().to_str().unwrap().to_owned()
    }

    #[test]
    fn a_panic_on_any_of_our_threads_becomes_a_status() {
        let context = Context::default().with_threads(4).unwrap();
        let status = guard(|| Ok(context.map(64, |task| assert!(task != 40, "task {task} broke")).map(drop)?));
        assert_eq!((status, message()), (ql_status::QL_INTERNAL_ERROR, "a bug in Questloom: task 40 broke".into()));
    }

    #[test]
    fn a_long_message_is_cut_between_characters() {
        guard(|| Err(Failure(ql_status::QL_INVALID_INPUT, "é".repeat(2000))));
        assert_eq!(message(), "é".repeat(511));
    }
}
