//! Refuses a file that is past a limit before it has been read whole.

use serde_json::Value;

use super::{json_limits, text};
use crate::base::error::Result;
use crate::cast::Cast;
use crate::map::{GridOptions, HeightmapOptions, MapKind};
use crate::options::Options;
use crate::pack::Pack;
use crate::region::RegionGraph;
use crate::save;

/// What a file is to be read as.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum FileKind<'a> {
    /// The file of an imported kind of map, and the options of that map as JSON.
    Map(MapKind, &'a str),
    /// A content pack.
    Pack,
    /// A game's own cast.
    Cast,
    /// Options of any sort.
    Options,
    /// A saved map, graph or journal.
    Save,
}

impl FileKind<'_> {
    /// Refuses a file whose first bytes, or whose whole `size` if that is known, show that it is past a limit.
    ///
    /// Every reader checks its limits by itself. This only saves reading or copying a large file in vain, and a file
    /// that passes may yet be refused.
    ///
    /// ```
    /// use questloom::{FileKind, map::MapKind};
    ///
    /// let heightmap = FileKind::Map(MapKind::Heightmap, "");
    /// assert!(heightmap.check_start(&[0; 64], Some(2 * 16_385 * 16_385)).is_err());
    /// ```
    pub fn check_start(self, start: &[u8], size: Option<u64>) -> Result<()> {
        let check_text_size = || text::check_size(size.unwrap_or(0));
        let check_json = |schema: &Value| check_text_size().and_then(|()| json_limits::check(start, schema));
        match self {
            Self::Map(MapKind::Heightmap, options) => HeightmapOptions::from_json(options)?.check_file(start, size),
            Self::Map(MapKind::Grid, options) => {
                check_text_size()?;
                GridOptions::from_json(options)?.check_file(start)
            }
            Self::Map(MapKind::Graph, _) => check_json(RegionGraph::schema()),
            Self::Map(..) => Ok(()),
            Self::Pack => check_json(Pack::schema()),
            Self::Cast => check_json(Cast::schema()),
            Self::Options => check_json(&Value::Null),
            Self::Save => save::check_start(start),
        }
    }
}
