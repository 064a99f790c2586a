//! What stands between C and the library: checked handles and arguments, statuses, and data on loan.

pub(super) mod arguments;
mod float_state;
pub(super) mod growable;
pub(super) mod handles;
pub(super) mod loan;
pub(super) mod shared;
pub(super) mod signals;
pub(super) mod status;
/// cbindgen:ignore
#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod unload;
