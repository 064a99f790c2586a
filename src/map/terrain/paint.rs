//! What the ground is made of.
//!
//! Materials are laid on like coats of paint: each coat has an opacity, and hides that share of all that is below it.
//! [`Paint::coats`] lists the coats at a sample. Its colour, and its splat weights for a terrain shader, are both
//! worked out from that one list, so they agree. Nothing is stored for a sample but a byte of noise.

use serde::{Deserialize, Serialize};

use super::climate::{self, Climate};
use super::cover::Cover;
use super::heightfield::length_squared;
use super::water::Land;
use crate::base::error::Result;
use crate::base::geometry::smoothstep;
use crate::base::id::Id;
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::noise::Field;
use crate::pack::land::{Chance, Palette, Soil};
use crate::pack::{Color, Table};

/// The material of the shore, which is that of the lowest band. It also lines the beds of rivers and lakes.
pub(super) const SHORE: usize = 0;

/// The wobble runs from -1 to 1, and is stored as a byte with this many steps to 1.
const WOBBLE_STEPS: f32 = 127.0;

/// The wobble's wavelength is the land's relief, kept between these numbers of samples.
const LEAST_WOBBLE_WAVELENGTH: f64 = 8.0;
const MOST_WOBBLE_WAVELENGTH: f64 = 256.0;

/// The share of its effect that the wobble loses at the peak. It scales the level, and would otherwise move the high
/// bands much further than the low ones.
const WOBBLE_DAMPING: f32 = 0.8;

/// How much the wobble darkens or lightens the colour, so that a wide stretch of one material is not flat.
const MOTTLING: f32 = 0.08;

/// Half the width of the blend between two bands, as a share of their border's level, and the most that it can be.
const BAND_BLEND_OF_LEVEL: f32 = 0.3;
const MOST_BAND_BLEND: f32 = 0.04;

/// Bare rock begins to show at the first slope and shows fully at the second. Both are in steepest walkable slopes.
const CLIFF_SLOPES: [f32; 2] = [0.9, 1.5];

/// The opacity of bare rock where it shows fully, and how much less that is under snow.
const CLIFF_OPACITY: f32 = 0.9;
const CLIFF_OPACITY_LOST_TO_SNOW: f32 = 0.6;

/// The opacity of the shore's material under water.
const BED_OPACITY: f32 = 0.8;

/// The opacity of a bank next to the water and one sample further, in 255ths. Both pass a half, so its props grow there.
const BANK_OPACITIES: [u8; 2] = [190, 135];

/// Above this level, give or take the second, streams run in bare beds with no green banks.
const HIGHEST_BANK: f32 = 0.2;
const HIGHEST_BANK_BLEND: f32 = 0.1;

/// The depths at which the sea bed has taken the palette's colour for shallows and for deeps, as shares of the relief.
const SHALLOWS_DEPTH: f32 = 0.01;
const DEEPS_DEPTH: f32 = 0.09;

/// A kind of ground.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Material {
    pub id: Id,
    pub color: Color,
    /// By prop, the chance that a spot of this ground has one.
    pub props: Table<Chance>,
}

impl From<&Soil> for Material {
    fn from(soil: &Soil) -> Self {
        Self { id: soil.id.clone(), color: soil.color, props: soil.props.clone() }
    }
}

/// The green ground along rivers and lakes.
#[derive(Debug, Serialize, Deserialize)]
struct Banks {
    material: usize,
    /// Its opacity at each sample, in 255ths.
    #[serde(with = "crate::save::planes")]
    opacities: Vec<u8>,
}

impl Banks {
    /// Full on the samples next to the water, and thinner on those behind them.
    fn along(land: &Land, material: usize) -> Self {
        let field = &land.field;
        let mut opacities = vec![0; field.heights.len()];
        for &sample in &land.levels.samples {
            let sample = sample as usize;
            if land.cover[sample].is_wet() {
                continue;
            }
            let [x, z] = [sample % field.width, sample / field.width];
            for row in z.saturating_sub(1)..(z + 2).min(field.height) {
                for opacity in &mut opacities[row * field.width..][x.saturating_sub(1)..(x + 2).min(field.width)] {
                    *opacity = BANK_OPACITIES[1].max(*opacity);
                }
            }
            opacities[sample] = BANK_OPACITIES[0];
        }
        Self { material, opacities }
    }
}

/// The materials of a land, and the rules that say where each lies. Materials go by their index in `materials`.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Paint {
    /// Without a climate: one for each band of the palette, and then the cliff. See [`Paint::with_climate`] for a
    /// world.
    pub materials: Vec<Material>,
    pub palette: Palette,
    /// In a world, this takes the place of all bands but the first and the last.
    pub climate: Option<Climate>,
    /// The material of ground that is too steep for soil.
    cliff: usize,
    /// The metres from the sea to the peak.
    pub relief: f32,
    /// The steepest walkable rise per metre.
    pub max_rise: f32,
    /// Noise for each sample. It moves the bands up and down, so that they do not read as contour lines.
    #[serde(with = "crate::save::planes")]
    wobble: Vec<i8>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    banks: Option<Banks>,
}

/// Eases from 0 to 1 as `value` passes `border`, over `half_width` on each side of it.
#[inline(always)]
pub(super) fn fade_in(border: f32, half_width: f32, value: f32) -> f32 {
    smoothstep(border - half_width, border + half_width, value)
}

impl Paint {
    /// `origin` is the column and row of the land's first sample in the endless field. The bands end at the height
    /// `peak`.
    pub fn new(
        land: &Land,
        origin: [i64; 2],
        palette: &Palette,
        peak: f32,
        max_rise: f32,
        seed: Seed,
        context: &Context,
    ) -> Result<Self> {
        let field = &land.field;
        // Levels are divided by the relief, so it stays above 0 even where the sea is over the peak.
        let relief = (peak - land.sea_level).max(0.01);

        let wavelength = f64::from(relief / field.spacing).clamp(LEAST_WOBBLE_WAVELENGTH, MOST_WOBBLE_WAVELENGTH);
        let noise = Field::perlin(5, wavelength, seed.stage("paint"));
        let mut wobble = vec![0; field.heights.len()];
        context.for_bands(&mut wobble, field.width, |row, band| {
            let values = noise.to_vec(band.len(), field.width, [origin[0], origin[1] + row as i64], context.simd());
            for (wobble, value) in band.iter_mut().zip(values) {
                *wobble = (value * WOBBLE_STEPS) as i8;
            }
        })?;

        let mut materials = Vec::with_capacity(palette.bands.len() + 1);
        for band in &palette.bands {
            materials.push(Material { id: band.id.clone(), color: band.color, props: band.props.clone() });
        }
        let cliff = materials.len();
        materials.push(Material { id: "cliff".into(), color: palette.cliff, props: Table::new() });
        let bank = palette.bank.as_ref().filter(|_| !land.levels.is_empty());
        let banks = bank.map(|_| Banks::along(land, materials.len()));
        materials.extend(bank.map(Material::from));
        Ok(Self { materials, palette: palette.clone(), climate: None, cliff, relief, max_rise, wobble, banks })
    }

    /// Whether a loaded paint suits a land of this many samples.
    pub fn is_consistent(&self, samples: usize) -> bool {
        let materials = self.materials.len();
        if self.wobble.len() != samples || self.cliff >= materials || self.palette.bands.is_empty() {
            return false;
        }
        if self.banks.as_ref().is_some_and(|banks| banks.opacities.len() != samples || banks.material >= materials) {
            return false;
        }
        match &self.climate {
            Some(climate) => climate.is_consistent(samples, materials),
            None => self.palette.bands.len() <= materials,
        }
    }

    /// The paint of a world. It keeps the lowest band as the shore, the highest band as snow, and the cliff, and puts
    /// the climate's materials after those, and that of banks last.
    pub fn with_climate(mut self, climate: Climate, climate_materials: Vec<Material>) -> Self {
        debug_assert!(self.climate.is_none());
        let highest_band = self.cliff - 1;
        let mut materials = Vec::new();
        for kept in [SHORE, highest_band, self.cliff] {
            materials.push(self.materials[kept].clone());
        }
        materials.extend(climate_materials);
        if let Some(banks) = &mut self.banks {
            materials.push(self.materials[banks.material].clone());
            banks.material = materials.len() - 1;
        }
        Self { materials, climate: Some(climate), cliff: climate::CLIFF, ..self }
    }

    /// The wobble at a sample, from -1 to 1.
    #[inline]
    fn wobble_at(&self, sample: usize) -> f32 {
        f32::from(self.wobble[sample]) * (1.0 / WOBBLE_STEPS)
    }

    /// How high a sample is, from 0 at the sea to 1 at the peak, once the wobble has moved it.
    pub fn level(&self, land: &Land, sample: usize) -> f32 {
        let level = (land.field.heights[sample] - land.sea_level) / self.relief;
        level * (1.0 + self.wobble_at(sample) * (1.0 - WOBBLE_DAMPING * level.clamp(0.0, 1.0)))
    }

    /// The band that a level lies in. The last band has no end.
    fn band(&self, level: f32) -> usize {
        let bands = &self.palette.bands;
        let last = bands.len() - 1;
        bands[..last].iter().position(|band| level < band.up_to as f32).unwrap_or(last)
    }

    /// The material that decides what grows at a sample. Cliffs and water are not considered.
    pub fn soil(&self, land: &Land, sample: usize) -> usize {
        let level = self.level(land, sample);
        // Take the topmost coat that hides at least half of what is below it.
        let mut soil = if self.climate.is_some() { SHORE } else { self.band(level) };
        let mut coat = |material, opacity| soil = if opacity >= 0.5 { material } else { soil };
        let snow = match &self.climate {
            Some(climate) => climate.coats(sample, land.cover[sample], level, self.wobble_at(sample), &mut coat),
            None => 0.0,
        };
        self.bank_coat(land, sample, level, snow, &mut coat);
        soil
    }

    /// The material of banks, if the land has any.
    pub fn bank_material(&self) -> Option<usize> {
        self.banks.as_ref().map(|banks| banks.material)
    }

    /// The band of a sample, which is its soil but for banks.
    pub fn band_at(&self, land: &Land, sample: usize) -> usize {
        self.band(self.level(land, sample))
    }

    /// Lays the coat of a bank, which keeps off high ground, snow, and all that people have built.
    #[inline]
    fn bank_coat(&self, land: &Land, sample: usize, level: f32, snow: f32, coat: &mut impl FnMut(usize, f32)) {
        let Some(Banks { material, opacities }) = &self.banks else { return };
        if opacities[sample] > 0 && land.cover[sample] == Cover::Land {
            let is_low = 1.0 - fade_in(HIGHEST_BANK, HIGHEST_BANK_BLEND, level);
            coat(*material, f32::from(opacities[sample]) / 255.0 * is_low * (1.0 - snow));
        }
    }

    /// Calls `coat(material, opacity)` for each coat at a sample, from the bottom up. The first is fully opaque.
    #[inline]
    pub fn coats(&self, land: &Land, [column, row]: [usize; 2], coat: &mut impl FnMut(usize, f32)) {
        let sample = row * land.field.width + column;
        let level = self.level(land, sample);
        let cover = land.cover[sample];
        let snow = match &self.climate {
            Some(climate) => climate.coats(sample, cover, level, self.wobble_at(sample), coat),
            None => self.band_coats(level, coat),
        };
        self.bank_coat(land, sample, level, snow, coat);

        // Rock shows through on steep ground, but less so under snow, and never on a road.
        let slope = length_squared(land.field.rise_at(column, row)).sqrt() / self.max_rise;
        let bare_rock =
            smoothstep(CLIFF_SLOPES[0], CLIFF_SLOPES[1], slope) * (CLIFF_OPACITY - CLIFF_OPACITY_LOST_TO_SNOW * snow);
        coat(self.cliff, if cover == Cover::Road { 0.0 } else { bare_rock });
        coat(SHORE, if cover.is_wet() { BED_OPACITY } else { 0.0 });
    }

    /// Lays the coats of the height bands at a level. Returns the opacity of the snow, which is the highest band.
    #[inline]
    fn band_coats(&self, level: f32, coat: &mut impl FnMut(usize, f32)) -> f32 {
        let bands = &self.palette.bands;
        let own_band = self.band(level);
        // Only the level's own band and the two beside it can show. Start with the lowest, and fade the others in.
        coat(own_band.saturating_sub(1), 1.0);
        for band in own_band.max(1)..(own_band + 2).min(bands.len()) {
            let border = bands[band - 1].up_to as f32;
            coat(band, fade_in(border, (BAND_BLEND_OF_LEVEL * border).min(MOST_BAND_BLEND), level));
        }
        f32::from(own_band + 1 == bands.len())
    }

    /// The colour of the ground at a sample, without any water or light on it.
    pub fn color(&self, land: &Land, [column, row]: [usize; 2]) -> Color {
        let sample = row * land.field.width + column;
        // The sea bed is coloured by its depth alone.
        let depth = (land.sea_level - land.field.heights[sample]) / self.relief;
        if depth > 0.0 {
            let near_shore =
                self.materials[SHORE].color.mix(self.palette.shallows, smoothstep(0.0, SHALLOWS_DEPTH, depth));
            return near_shore.mix(self.palette.deeps, smoothstep(0.0, DEEPS_DEPTH, depth));
        }
        let mut color = Color([0.0; 3]);
        self.coats(land, [column, row], &mut |material, opacity| {
            color = color.mix(self.materials[material].color, opacity)
        });
        color.scale(1.0 - f32::from(self.wobble[sample]) * (MOTTLING / WOBBLE_STEPS))
    }

    /// Writes a sample's weight for each material. They add up to 255. `scratch` has room for one number per material.
    pub fn weights(&self, land: &Land, at: [usize; 2], scratch: &mut [f32], weights: &mut [u8]) {
        debug_assert!(scratch.len() == self.materials.len() && weights.len() == self.materials.len());
        // The first coat is fully opaque, which clears what the last sample left in `scratch`.
        self.coats(land, at, &mut |material, opacity| {
            for weight in scratch.iter_mut() {
                *weight *= 1.0 - opacity;
            }
            scratch[material] += opacity;
        });

        // Round the running sum instead of each weight, so that rounding errors cannot add up.
        let mut exact_sum = 0.0;
        let mut rounded_sum = 0;
        for (weight, exact) in weights.iter_mut().zip(scratch) {
            exact_sum += *exact;
            *weight = (exact_sum * 255.0 + 0.5) as u8 - rounded_sum;
            rounded_sum += *weight;
        }
    }
}
