//! Statuses, the per-thread message, and the guard around every entry point.

use std::cell::Cell;
use std::ffi::CStr;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use libc::c_char;

use super::float_state::DefaultFloats;
use crate::base::error::{Error, ErrorKind};
use crate::execution::context::QUIET_PANICS;
use crate::execution::memory::{Allowance, NO_LIMIT};
use crate::ffi::library::memory_limit;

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
    /// A bug in Questloom, or the system refused a thread. The game can go on. A journal or a realm that the bug has
    /// left half changed gives this from then on, and can only be freed.
    QL_INTERNAL_ERROR = 9,
    /// The request needs more memory than `ql_set_memory_limit` allows, or than the system has free.
    QL_OUT_OF_MEMORY = 10,
}

/// Why a call failed, as C is told it.
#[derive(Clone, Debug)]
pub(in crate::ffi) struct Failure {
    pub status: ql_status,
    /// What `ql_last_error` will say.
    pub message: String,
}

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
            ErrorKind::OutOfMemory => ql_status::QL_OUT_OF_MEMORY,
        };
        Failure { status, message: error.to_string() }
    }
}

/// The room for a thread's message, with its closing zero. A longer message is cut.
const MESSAGE_BYTES: usize = 1024;

thread_local! {
    /// The message of the latest failure on this thread. It is an array and not a `String`, because a thread-local
    /// with a destructor would keep the library from being unloaded.
    static MESSAGE: Cell<[u8; MESSAGE_BYTES]> = const { Cell::new([0; MESSAGE_BYTES]) };
}

/// Runs the body of an entry point. A failure or a panic becomes a status, and its message is kept for this thread.
pub(in crate::ffi) fn guard(body: impl FnOnce() -> Outcome) -> ql_status {
    // The body is passed on as `dyn`, so that the guard is compiled once and not for each entry point. A `dyn FnOnce`
    // cannot be called without a box, so the body is wrapped in an `FnMut` that takes it out of an `Option`.
    let mut body = Some(body);
    run_guarded(&mut || body.take().map_or(Ok(()), |body| body()))
}

#[inline(never)]
fn run_guarded(body: &mut dyn FnMut() -> Outcome) -> ql_status {
    // Most games set no limit, and their calls are spared the thread-local.
    let limit = memory_limit();
    let _allowance = (limit != NO_LIMIT).then(|| Allowance::current().within(limit).enter());
    let Err(failure) = catch(body) else { return ql_status::QL_OK };
    set_last_error(&failure.message);
    failure.status
}

/// Keeps a message for `ql_last_error`, as a C string that is valid UTF-8.
fn set_last_error(message: &str) {
    // A zero inside the message would end the C string early.
    let message = message.replace('\0', " ");
    let length = message.floor_char_boundary(MESSAGE_BYTES - 1);
    let mut bytes = [0; MESSAGE_BYTES];
    bytes[..length].copy_from_slice(&message.as_bytes()[..length]);
    MESSAGE.set(bytes);
}

/// Runs `body` with the default floating-point settings, and turns a panic into a failure with nothing printed. Panics
/// elsewhere in the program are reported as before.
pub(in crate::ffi) fn catch<T>(body: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
    let _floats = DefaultFloats::enter();
    prepare_once();
    let was_quiet = QUIET_PANICS.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(body));
    QUIET_PANICS.set(was_quiet);
    outcome.unwrap_or_else(|panic| {
        // A panic carries a `&str` if its message is a literal, and a `String` if the message was formatted.
        let cause = panic.downcast_ref::<&str>().copied().or(panic.downcast_ref::<String>().map(String::as_str));
        let message = format!("a bug in Questloom: {}", cause.unwrap_or("no message"));
        Err(Failure { status: ql_status::QL_INTERNAL_ERROR, message })
    })
}

/// Does what the first call must, whichever that is.
fn prepare_once() {
    static PREPARED: Once = Once::new();
    // A hook cannot be changed while a panic unwinds, as when a Rust caller frees a handle in `drop`.
    if PREPARED.is_completed() || std::thread::panicking() {
        return;
    }
    PREPARED.call_once(|| {
        install_panic_hook();
        #[cfg(all(target_os = "linux", target_env = "gnu"))]
        super::unload::prepare();
    });
}

/// Wraps the program's panic hook in a hook that is silent on threads that have set `QUIET_PANICS`.
fn install_panic_hook() {
    let previous_hook = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        if !QUIET_PANICS.get() {
            previous_hook(info);
        }
    }));
}

/// Why the latest failed call on this thread failed; empty if none has. The text is overwritten by the next failure.
#[unsafe(no_mangle)]
pub extern "C" fn ql_last_error() -> *const c_char {
    MESSAGE.with(|bytes| bytes.as_ptr().cast_const().cast())
}

/// The name of a `ql_status`, as "QL_NOT_FOUND", for logs.
#[unsafe(no_mangle)]
pub extern "C" fn ql_status_name(status: i32) -> *const c_char {
    let names: [&CStr; 11] = [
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
        c"QL_OUT_OF_MEMORY",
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
        guard(|| Err(Failure { status: ql_status::QL_INVALID_INPUT, message: "é".repeat(2000) }));
        assert_eq!(message(), "é".repeat(511));
    }
}
