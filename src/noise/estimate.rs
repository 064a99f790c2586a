//! The most memory that filling a grid with noise holds at once, beside the caller's samples.

use super::NoiseOptions;
use crate::base::error::Result;
use crate::execution::context::{Context, ROWS_PER_BAND};
use crate::execution::memory::{Estimate, Reservation};

/// Bytes for each sample of a band that is warped: how far it moves along x and along y.
const WARPED_SAMPLE: u64 = 8;

/// Bytes for the tables of all octaves, on one thread.
const TABLES: u64 = 100_000;

pub(super) fn grid(samples: usize, width: usize, options: &NoiseOptions, context: &Context) -> Result<Reservation> {
    let warped = if options.warp > 0.0 { samples.min(width.saturating_mul(ROWS_PER_BAND)) } else { 0 };
    let estimate = Estimate { shared: 0, per_thread: TABLES + WARPED_SAMPLE * warped as u64 };
    context.reserve(format_args!("noise of {width} × {}", samples / width), estimate)
}
