//! The pack's tables about places.

use serde::{Deserialize, Serialize};

use super::{Color, Span, Table, one};
use crate::base::id::Id;

/// A kind of country.
#[derive(Debug, Default, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Biome {
    /// First words of place names, beside those in the text `place_words`.
    pub words: Vec<String>,
    /// Last words of place names. Where there are none, the text `places` serves.
    pub places: Vec<String>,
    /// Whether it lies under a roof, where no region is named as a village.
    pub indoors: bool,
    /// By stock, a factor on the amount that a region of this biome gets.
    pub stock: Table<Factor>,
    /// The colour of its ground in a world.
    pub color: Option<Color>,
    /// By prop, the chance that a spot of it has one in a world.
    pub props: Table<Chance>,
}

/// A number that is not negative.
#[derive(Clone, Copy, Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Factor(#[cfg_attr(test, schemars(range(min = 0.0, max = 1000.0)))] pub f64);

/// The height bands of a landscape.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Palette {
    /// From the shore to the peaks.
    #[cfg_attr(test, schemars(length(min = 1, max = 64)))]
    pub bands: Vec<Band>,
    /// The colour of ground too steep to walk.
    pub cliff: Color,
    /// The colour of the sea bed just off the shore.
    pub shallows: Color,
    /// The colour of the sea bed far down.
    pub deeps: Color,
    /// The low ground along rivers and lakes. Only maps of edition 2 read this.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub bank: Option<Soil>,
}

/// A kind of ground that is neither a band nor a biome.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Soil {
    /// What the ground is.
    pub id: Id,
    /// Its colour.
    pub color: Color,
    /// By prop, the chance that a spot has one.
    #[serde(default)]
    pub props: Table<Chance>,
}

/// The ground between two heights.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct Band {
    /// What the ground is.
    pub id: Id,
    /// Where the band ends, from 0 at sea level to 1 at the peak. The last band has no end.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 1.0)))]
    pub up_to: f64,
    /// Its colour.
    pub color: Color,
    /// The biome of regions that lie mostly in it.
    pub biome: Id,
    /// By prop, the chance that a spot has one.
    #[serde(default)]
    pub props: Table<Chance>,
}

/// From 0, never, to 1, always.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Chance(#[cfg_attr(test, schemars(range(min = 0.0, max = 1.0)))] pub f64);

/// A tree, a rock, a building or a piece of furniture.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct PropKind {
    /// The ground that it takes up at scale 1.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 100.0), extend("x-unit" = "m")))]
    pub radius: f64,
    /// The steepest ground that it stands on.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 89.0), extend("x-unit" = "degrees")))]
    #[serde(default = "usual_max_slope")]
    pub max_slope: f64,
    /// 0 spreads it evenly, and 1 gathers it into groves with clearings between.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 1.0)))]
    #[serde(default)]
    pub clumping: f64,
    /// A colour for maps and stand-in shapes.
    pub color: Color,
    /// If it cannot be walked through, what it fills along its own x and z. Only maps of edition 2 read this.
    #[cfg_attr(test, schemars(inner(range(min = 0.01, max = 200.0)), extend("x-unit" = "m")))]
    pub solid: Option<[f64; 2]>,
}

fn usual_max_slope() -> f64 {
    30.0
}

/// How a generated region comes by a stock. `{}` declares a stock that only the game supplies.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct StockRule {
    /// The chance that a region has any.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 1.0)))]
    #[serde(default = "one")]
    pub chance: f64,
    /// The least and the most that it then has, at threat 1.
    #[serde(default = "no_amount")]
    pub amount: Span,
    /// Added to the amount for each level of threat above 1.
    #[cfg_attr(test, schemars(range(min = -1000.0, max = 1000.0)))]
    #[serde(default)]
    pub per_threat: f64,
    /// The levels of threat at which it is found.
    #[serde(default = "Span::any_level")]
    pub threat: Span,
    /// The levels of civilisation at which it is found.
    #[serde(default = "Span::any_level")]
    pub civilisation: Span,
}

/// The amount of a stock that only the game supplies.
fn no_amount() -> Span {
    Span([0, 0])
}
