//! The options of a noise field.

use serde::{Deserialize, Serialize};

use crate::options::{keep_nan, options};

/// Fractal noise.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct NoiseOptions {
    /// The noise that each octave is made of.
    pub basis: Basis,
    /// How octaves are combined.
    pub fractal: Fractal,
    /// Layers of ever finer detail. Each costs about the same time.
    #[cfg_attr(test, schemars(range(min = 1, max = 12)))]
    pub octaves: u32,
    /// The size of the largest features. Unset, it follows the size of an island, and is 320 m anywhere else.
    #[cfg_attr(test, schemars(range(min = 0.01, max = 1e7), extend("x-unit" = "m")))]
    #[serde(serialize_with = "keep_nan")]
    pub wavelength: Option<f64>,
    /// How many times finer each octave is than the one before.
    #[cfg_attr(test, schemars(range(min = 1.1, max = 3.0)))]
    #[cfg_attr(test, schemars(extend("x-tunes" = {"option": "octaves", "above": 1})))]
    pub lacunarity: f64,
    /// The strength of each octave beside the one before. More is rougher, and leaves less ground walkable.
    #[cfg_attr(test, schemars(range(min = 0.05, max = 1.0)))]
    #[cfg_attr(test, schemars(extend("x-tunes" = {"option": "octaves", "above": 1})))]
    pub gain: f64,
    /// How far a second noise pushes the first about, which bends coasts and ridges. 0 is several times faster.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 2.0), extend("x-unit" = "wavelengths")))]
    pub warp: f64,
}

options!(NoiseOptions, "noise");

impl Default for NoiseOptions {
    fn default() -> Self {
        Self {
            basis: Basis::Perlin,
            fractal: Fractal::Fbm,
            octaves: 6,
            wavelength: None,
            lacunarity: 2.0,
            gain: 0.5,
            warp: 0.0,
        }
    }
}

/// The noise that each octave is made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Basis {
    /// Gradient noise on a square lattice. By far the fastest.
    Perlin,
    /// Gradient noise on a triangular lattice.
    OpenSimplex,
    /// The distance to the nearest of scattered points: bowls with sharp rims.
    Cellular,
}

/// How octaves are combined.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Fractal {
    /// Summed as they are: rolling hills.
    Fbm,
    /// Each folded about zero first: sharp crests.
    Ridged,
}
