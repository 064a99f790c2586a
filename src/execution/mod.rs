//! How work is run: threads, memory, vector instructions, progress and cancelling. None of it changes a result.

pub(crate) mod cached;
pub(crate) mod context;
pub(crate) mod memory;
pub(crate) mod simd;
pub(crate) mod thread;
