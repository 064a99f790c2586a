//! Maps from a game's own data.

mod graph;
mod grid;
mod grid_limits;
mod heightmap;
mod image;
mod passages;
mod raw;
mod raw_guess;
mod walls;

pub(crate) use graph::GraphOptions;
pub use grid::GridOptions;
pub use heightmap::HeightmapOptions;
pub use raw::SampleFormat;

use super::Map;
use super::terrain::MAX_SIDE;
use crate::base::error::{Result, ensure};

impl Map {
    /// Lines for a log, on what was guessed about a game's own data or looks wrong in it, and on options that had no
    /// effect. Its graph has the same notes. A map that was loaded has none, since notes are part of no save or checksum.
    pub fn notes(&self) -> &[String] {
        self.graph.notes()
    }

    /// The same map, with these notes before those that it has.
    pub(super) fn with_notes(mut self, notes: Vec<String>) -> Self {
        self.graph.add_notes(notes);
        self
    }
}

/// How many rows of `width` there are in `count` values. Fails unless the rows are whole and both sides are from
/// `least_side` to [`MAX_SIDE`]. `what` names the input in the error.
fn count_rows(count: usize, width: usize, least_side: usize, what: &str) -> Result<usize> {
    ensure!(
        width > 0 && count.is_multiple_of(width),
        InvalidInput,
        "the {what}'s {count} values do not make rows of {width}"
    );
    let height = count / width;
    let allowed = least_side..=MAX_SIDE as usize;
    let fits = allowed.contains(&width) && allowed.contains(&height);
    ensure!(fits, InvalidInput, "the {what} is {width} × {height}; allowed: {least_side} to {MAX_SIDE} a side");
    Ok(height)
}

/// [`count_rows`] for a heightmap, which needs two samples each way to span any ground.
fn count_heightmap_rows(samples: usize, width: usize) -> Result<usize> {
    count_rows(samples, width, 2, "heightmap")
}
