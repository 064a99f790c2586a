//! Maps from a game's own data.

mod graph;
mod grid;
mod heightmap;
mod image;

pub(crate) use graph::GraphOptions;
pub use grid::GridOptions;
pub use heightmap::HeightmapOptions;

use super::terrain::MAX_SIDE;
use crate::base::error::{Result, ensure};

/// How many rows of `width` there are in `count` values, if that makes a map of a size that we take.
fn rows(count: usize, width: usize, least: usize, what: &str) -> Result<usize> {
    ensure!(
        width > 0 && count.is_multiple_of(width),
        InvalidInput,
        "the {what}'s {count} values do not make rows of {width}"
    );
    let height = count / width;
    let fits = [width, height].iter().all(|side| (least..=MAX_SIDE as usize).contains(side));
    ensure!(fits, InvalidInput, "the {what} is {width} × {height}; allowed: {least} to {MAX_SIDE} a side");
    Ok(height)
}
