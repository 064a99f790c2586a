//! Draws a level again when one draw cannot hold what was asked, such as the number of locks.

use crate::base::error::{ErrorKind, Result};

/// More attempts meet tighter options, but take longer to refuse options that no seed can meet.
const MOST_ATTEMPTS: u32 = 24;

/// The tiles that all attempts together may have: those of one level of 2048 × 2048. Whether a large level works
/// depends little on luck, so it gets few attempts.
const TILE_BUDGET: u32 = 1 << 22;

/// Calls `attempt` with 0, 1, 2 and so on, for a level of this many tiles. Returns the first result that is not an
/// [`ErrorKind::Unsatisfiable`], or else the last. There is always one attempt.
pub(crate) fn first_that_works<T>(tiles: u32, mut attempt: impl FnMut(u64) -> Result<T>) -> Result<T> {
    let attempts = u64::from((TILE_BUDGET / tiles).min(MOST_ATTEMPTS));
    let mut number = 0;
    loop {
        let result = attempt(number);
        number += 1;
        let is_unlucky = result.as_ref().is_err_and(|cause| cause.kind() == ErrorKind::Unsatisfiable);
        if !is_unlucky || number >= attempts {
            return result;
        }
    }
}
