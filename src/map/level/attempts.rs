//! Drawing a level again when one draw cannot hold what was asked.

use crate::base::error::{ErrorKind, Result};

const MOST_ATTEMPTS: u32 = 24;

/// The cells that all attempts may take together. A large level owes little to luck, and so gets few.
const WORK: u32 = 1 << 22;

/// The first result that is not [`ErrorKind::Unsatisfiable`], or else the last.
pub(crate) fn first_that_works<T>(cells: u32, mut attempt: impl FnMut(u64) -> Result<T>) -> Result<T> {
    let mut result = attempt(0);
    for number in 1..(WORK / cells).min(MOST_ATTEMPTS) {
        if !result.as_ref().is_err_and(|cause| cause.kind() == ErrorKind::Unsatisfiable) {
            break;
        }
        result = attempt(number.into());
    }
    result
}
