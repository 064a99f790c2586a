//! Terrain from a game's own heights.

use serde::{Deserialize, Serialize};

use super::SampleFormat;
use super::image::{self, Image};
use crate::base::error::{Result, ensure, error};
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::map::terrain::Land;
use crate::map::{GroundOptions, Heightfield, Map, MapKind};
use crate::options::{keep_nan, options};
use crate::pack::Pack;

/// The farthest that a height may lie above or below 0, in metres.
const MAX_HEIGHT: f32 = 1e6;

/// The relief of an image where none is given, as a share of the shorter side of the map.
const DEFAULT_RELIEF_SHARE: f64 = 0.1;

/// An image is too dark for the default relief if it uses less than this share of the range from black to white, as one
/// of 12 bits or fewer does that is stored in 16.
const DARK_SHARE: f64 = 1.0 / 16.0;

/// Black ground looks like a sea if it covers this share of the map.
const BLACK_SEA_SHARE: f64 = 0.05;

/// The lowest ground looks like a sea if it is dark grey and covers this share, which is more than a terrace would.
const GREY_SEA_SHARE: f64 = 0.25;

/// Ground is dark grey below this share of the peak's height.
const SEA_HEIGHT_SHARE: f32 = 0.1;

/// The sea level that a note suggests lies this share of the way from such ground up to the peak.
const SUGGESTED_DEPTH_SHARE: f32 = 0.01;

/// A game's own heights: a PNG, a raw file such as `.r16`, or an array of metres.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default)]
#[cfg_attr(test, schemars(deny_unknown_fields))]
#[non_exhaustive]
pub struct HeightmapOptions {
    /// Samples in a row of a raw file, which does not say. Unset, the file must be square.
    #[cfg_attr(test, schemars(range(min = 2, max = crate::map::terrain::MAX_SIDE), extend("x-unit" = "samples")))]
    pub width: Option<u32>,
    /// Rows of a raw file. One of width and height is enough.
    #[cfg_attr(test, schemars(range(min = 2, max = crate::map::terrain::MAX_SIDE), extend("x-unit" = "samples")))]
    pub height: Option<u32>,
    /// How a raw file stores a sample. Unset, it is `u16_le` unless another clearly fits better.
    pub sample_format: Option<SampleFormat>,
    /// The distance between samples.
    #[cfg_attr(test, schemars(range(min = 0.05, max = 1000.0), extend("x-unit" = "m")))]
    pub spacing: f64,
    /// The height of black in an image.
    #[cfg_attr(test, schemars(range(min = -100_000.0, max = 100_000.0), extend("x-unit" = "m")))]
    pub base: f64,
    /// How far white is above black in an image. Unset, it is a tenth of the map's shorter side.
    #[cfg_attr(test, schemars(range(min = 0.01, max = 100_000.0), extend("x-unit" = "m")))]
    #[serde(serialize_with = "keep_nan")]
    pub relief: Option<f64>,
    /// The sea, colours and props. In JSON these keys stand beside the others.
    #[serde(flatten)]
    pub ground: GroundOptions,
    /// Regions to grow. Where there are fewer free cells than this, each is a region.
    #[cfg_attr(test, schemars(range(min = 1, max = crate::region::MAX_REGIONS)))]
    pub regions: u32,
    /// 1 gives the results of the first release. A new game should take the newest.
    #[cfg_attr(test, schemars(range(min = 1, max = crate::map::NEWEST_EDITION)))]
    pub edition: u32,
}

options!(HeightmapOptions, "map");

impl Default for HeightmapOptions {
    fn default() -> Self {
        Self {
            width: None,
            height: None,
            sample_format: None,
            spacing: 1.0,
            base: 0.0,
            relief: None,
            ground: GroundOptions::default(),
            regions: 32,
            edition: crate::map::FIRST_EDITION,
        }
    }
}

impl HeightmapOptions {
    /// Refuses a file whose first bytes or whose size show that it is past a limit.
    pub(crate) fn check_file(&self, start: &[u8], size: Option<u64>) -> Result<()> {
        image::check_start(start, size, self)
    }

    /// For heights that are metres already, a note on each option that says how to make metres of them.
    fn notes_on_unused_scale(&self) -> impl Iterator<Item = String> {
        let set_options = [("base", self.base != 0.0), ("relief", self.relief.is_some())];
        set_options.into_iter().filter(|&(_, is_set)| is_set).map(|(key, _)| {
            format!(
                "map.{key} has no effect, since the heights are metres; it scales only an image, from black to white"
            )
        })
    }
}

impl Map {
    /// Makes terrain of row-major heights in metres.
    pub fn from_heights(
        heights: impl AsRef<[f32]> + Into<Vec<f32>>,
        width: usize,
        seed: Seed,
        options: &HeightmapOptions,
        pack: &Pack,
        context: &Context,
    ) -> Result<Map> {
        crate::options::check(options)?;
        ensure!(options.sample_format.is_none(), InvalidInput, "map.sample_format: is for raw files, not for an array");
        let height = super::count_heightmap_rows(heights.as_ref().len(), width)?;
        let pack = &pack.for_edition(options.edition)?;
        let _room = crate::map::estimate::heights([width, height], options, pack, context)?;
        let image = Image { samples: heights.into(), white: None, width, notes: Vec::new() };
        Map::from_image(image, seed, options, pack, context)
    }

    /// Makes terrain of the bytes of a grey PNG, or of a raw file such as `.r16`, which is samples and nothing else.
    pub fn from_heightmap(
        file: &[u8],
        seed: Seed,
        options: &HeightmapOptions,
        pack: &Pack,
        context: &Context,
    ) -> Result<Map> {
        crate::options::check(options)?;
        let pack = &pack.for_edition(options.edition)?;
        // The limits come first, since no amount of memory would help a file that is past one.
        let header = image::measure(file, options)?;
        drop(crate::map::estimate::heightmap_file(header.size, options, pack, context)?);
        let image = image::decode(file, &header, options)?;
        let size = [image.width, image.samples.len() / image.width];
        let _room = crate::map::estimate::heights(size, options, pack, context)?;
        Map::from_image(image, seed, options, pack, context)
    }

    fn from_image(image: Image, seed: Seed, options: &HeightmapOptions, pack: &Pack, context: &Context) -> Result<Map> {
        let Image { samples: mut heights, white, width, mut notes } = image;
        let height = heights.len() / width;

        // The options need not give the size, but one that they give must be right.
        for (key, given, found) in [("width", options.width, width), ("height", options.height, height)] {
            let given = given.map_or(found, |given| given as usize);
            ensure!(given == found, InvalidInput, "map.{key}: is {given}, but the heightmap is {width} × {height}");
        }

        // Black is at `base`, and white is `relief` above it.
        if let Some(white) = white {
            if options.relief.is_none() {
                notes.extend(note_on_darkness(&heights, white));
            }
            let default_relief = DEFAULT_RELIEF_SHARE * (width.min(height) - 1) as f64 * options.spacing;
            let relief = options.relief.unwrap_or(default_relief);
            for sample in &mut heights {
                *sample = (options.base + relief * f64::from(*sample) / white) as f32;
            }
        } else {
            notes.extend(options.notes_on_unused_scale());
        }

        // No range contains NaN, so this refuses that too.
        if let Some(sample) = heights.iter().position(|height| !(-MAX_HEIGHT..=MAX_HEIGHT).contains(height)) {
            let row = sample / width + 1;
            let column = sample % width + 1;
            let value = heights[sample];
            return Err(error!(
                InvalidInput,
                "row {row}, column {column} of the heightmap: {value} is out of range; allowed: ±{MAX_HEIGHT}"
            ));
        }

        let field = Heightfield { width, height, spacing: options.spacing as f32, heights };
        let peak = field.highest();
        if options.base == 0.0 && options.ground.sea_level == 0.0 {
            notes.extend(note_on_dry_sea(&field.heights, peak));
        }
        let land = Land::dry(field, options.ground.sea_level as f32, options.edition, context)?;
        let map =
            Map::from_land(MapKind::Heightmap, (land, peak), seed, (&options.ground, options.regions), pack, context)?;
        notes.extend(crate::options::idle::notes(options, None));
        Ok(map.with_notes(notes))
    }
}

/// A note on an image that has hills, but none that would show at the default relief.
fn note_on_darkness(samples: &[f32], white: f64) -> Option<String> {
    let brightest = samples.iter().map(|sample| sample.abs()).fold(0.0, f32::max);
    let is_level = samples.iter().all(|&sample| sample == samples[0]);
    (f64::from(brightest) < DARK_SHARE * white && !is_level).then(|| {
        format!(
            "the samples reach only {brightest} where white is {white}, so the ground is nearly flat; set map.relief to \
             the height of white, which is {white} if the samples are metres"
        )
    })
}

/// A note on wide and level low ground, which is how a sea is often painted, where the sea's surface is at 0.
fn note_on_dry_sea(heights: &[f32], peak: f32) -> Option<String> {
    let lowest = heights.iter().copied().fold(f32::MAX, f32::min);
    let share = heights.iter().filter(|&&height| height == lowest).count() as f64 / heights.len() as f64;
    let least_share = if lowest == 0.0 { BLACK_SEA_SHARE } else { GREY_SEA_SHARE };
    let looks_like_sea = share >= least_share && (0.0..SEA_HEIGHT_SHARE * peak).contains(&lowest);
    looks_like_sea.then(|| {
        // Rounding up to a centimetre keeps the suggestion above that ground.
        let sea_level = (100.0 * (lowest + SUGGESTED_DEPTH_SHARE * (peak - lowest))).ceil() / 100.0;
        format!(
            "{:.0}% of the ground is level at {lowest} m, and is dry, since only what lies below map.sea_level is sea; \
             set map.sea_level={sea_level} if it is sea, or map.sea_level=-1 if it is land",
            100.0 * share
        )
    })
}
