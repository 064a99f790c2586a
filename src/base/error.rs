//! The one error type.

/// What kind of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is wrong: a misspelt key, a value out of range, a damaged file.
    InvalidInput,
    /// The input is well formed, but no result meets it.
    Unsatisfiable,
    /// A search spent its allowance of work. A result may still exist.
    OutOfWork,
    /// The region, quest, path or ground that was asked for does not exist.
    NotFound,
    /// A buffer of the caller's is too short.
    BufferTooSmall,
    /// The caller cancelled the work.
    Cancelled,
    /// A validator found a broken guarantee.
    FailedValidation,
    /// The request needs more memory than the limit allows, or than the system has free.
    OutOfMemory,
}

/// A failure, with a message that names its cause. A call that fails changes nothing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
}

/// The result of every fallible call.
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl std::fmt::Display for Error {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

impl Error {
    /// Hundreds of places make an error, and none of them often, so the message is put together here and not in each.
    #[cold]
    #[inline(never)]
    pub(crate) fn new(kind: ErrorKind, message: std::fmt::Arguments) -> Self {
        Self { kind, message: std::fmt::format(message) }
    }

    /// What kind of thing went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

/// Makes an [`Error`] of the named kind from a format string.
macro_rules! error {
    ($kind:ident, $($format:tt)+) => {
        $crate::base::error::Error::new($crate::base::error::ErrorKind::$kind, format_args!($($format)+))
    };
}

/// Returns an [`Error`] of the named kind unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $kind:ident, $($format:tt)+) => {{
        // Naming the condition keeps clippy from objecting to a negated comparison of floats at each use.
        let holds: bool = $condition;
        if !holds {
            return Err($crate::base::error::error!($kind, $($format)+).into());
        }
    }};
}

pub(crate) use {ensure, error};
