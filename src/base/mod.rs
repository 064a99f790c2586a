//! The small types that every stage uses: errors, ids and points.

pub(crate) mod error;
pub(crate) mod geometry;
pub(crate) mod id;
