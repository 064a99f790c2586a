//! How work is run: threads, vector instructions, progress and cancelling. None of it changes a result.

pub(crate) mod context;
pub(crate) mod simd;
