//! What makes a seed give the same result everywhere: seeds, the random streams that come from them, and the checksum
//! with which two machines compare their results.

pub(crate) mod checksum;
pub(crate) mod random;
pub(crate) mod seed;
