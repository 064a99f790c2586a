//! What stands between C and the library: checked handles and arguments, statuses, and data on loan.

pub(super) mod arguments;
pub(super) mod growable;
pub(super) mod handles;
pub(super) mod loan;
pub(super) mod signals;
pub(super) mod status;
