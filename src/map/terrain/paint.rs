//! What the ground is made of. Materials are laid on in coats, which give both its colour and its splat weights.

use serde::{Deserialize, Serialize};

use super::climate::Climate;
use super::cover::Cover;
use super::water::Land;
use crate::base::error::Result;
use crate::base::geometry::smoothstep;
use crate::base::id::Id;
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::noise::Field;
use crate::pack::land::{Chance, Palette};
use crate::pack::{Color, Table};

/// A kind of ground.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Material {
    pub id: Id,
    pub color: Color,
    pub props: Table<Chance>,
}

#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct Paint {
    /// The shore's is the first. The cliff's comes after those of the bands or the climate.
    pub materials: Vec<Material>,
    pub palette: Palette,
    /// In a world, this takes the place of all bands but the first and the last.
    pub climate: Option<Climate>,
    cliff: usize,
    /// From the sea to the peak.
    pub relief: f32,
    /// The steepest walkable rise per metre.
    pub max_rise: f32,
    /// Noise for each sample. It moves the bands up and down, so that they do not read as contour lines.
    #[serde(with = "crate::save::planes")]
    wobble: Vec<i8>,
}

impl Paint {
    /// `origin` is the column and row of the land's first sample, in an endless field.
    pub fn new(
        land: &Land,
        origin: [i64; 2],
        palette: &Palette,
        [peak, max_rise]: [f32; 2],
        seed: Seed,
        context: &Context,
    ) -> Result<Self> {
        let (field, relief) = (&land.field, (peak - land.sea_level).max(0.01));
        let noise = Field::perlin(5, f64::from(relief / field.spacing).clamp(8.0, 256.0), seed.stage("paint"));
        let mut wobble = vec![0; field.heights.len()];
        context.for_bands(&mut wobble, field.width, |row, band| {
            let values = noise.to_vec(band.len(), field.width, [origin[0], origin[1] + row as i64], context.simd());
            band.iter_mut().zip(values).for_each(|(wobble, value)| *wobble = (value * 127.0) as i8);
        })?;
        let bands = palette.bands.iter().map(|band| Material {
            id: band.id.clone(),
            color: band.color,
            props: band.props.clone(),
        });
        let materials =
            bands.chain([Material { id: "cliff".into(), color: palette.cliff, props: Table::new() }]).collect();
        Ok(Self {
            materials,
            palette: palette.clone(),
            climate: None,
            cliff: palette.bands.len(),
            relief,
            max_rise,
            wobble,
        })
    }

    /// Whether a saved one suits a land of this many samples.
    pub fn is_whole(&self, samples: usize) -> bool {
        let materials = self.materials.len();
        self.wobble.len() == samples
            && self.cliff < materials
            && !self.palette.bands.is_empty()
            && self.climate.as_ref().map_or(self.palette.bands.len() <= materials, |it| it.is_whole(samples, materials))
    }

    /// Keeps the shore, the summits and the cliff, and puts the climate's materials after them.
    pub fn with_climate(mut self, climate: Climate, materials: Vec<Material>) -> Self {
        let kept = [0, self.cliff - 1, self.cliff].map(|index| self.materials[index].clone());
        self.materials = kept.into_iter().chain(materials).collect();
        Self { climate: Some(climate), cliff: 2, ..self }
    }

    /// How far up a sample is between the sea and the peak, and its wobble from -1 to 1.
    pub fn level(&self, land: &Land, sample: usize) -> (f32, f32) {
        let (level, wobble) = (
            (land.field.heights[sample] - land.sea_level) / self.relief,
            f32::from(self.wobble[sample]) * (1.0 / 127.0),
        );
        (level * (1.0 + wobble * (1.0 - 0.8 * level.clamp(0.0, 1.0))), wobble)
    }

    fn band(&self, level: f32) -> usize {
        let bands = &self.palette.bands;
        bands[..bands.len() - 1].iter().position(|band| level < band.up_to as f32).unwrap_or(bands.len() - 1)
    }

    /// The material that says what grows at a sample.
    pub fn soil(&self, land: &Land, sample: usize) -> usize {
        let (level, wobble) = self.level(land, sample);
        let Some(climate) = &self.climate else { return self.band(level) };
        let mut soil = 0;
        climate.coats(sample, land.cover[sample], level, wobble, &mut |material, share| {
            soil = if share >= 0.5 { material } else { soil }
        });
        soil
    }

    /// Calls `coat(material, share)` from the bottom up. Each covers that share of what is there, and the first all.
    #[inline]
    pub fn coats(&self, land: &Land, [column, row]: [usize; 2], coat: &mut impl FnMut(usize, f32)) {
        let sample = row * land.field.width + column;
        let ((level, wobble), bands, cover) = (self.level(land, sample), &self.palette.bands, land.cover[sample]);
        let snow = if let Some(climate) = &self.climate {
            climate.coats(sample, cover, level, wobble, coat)
        } else {
            // Each band fades into the next over a stretch on both sides of their border.
            let fade = |border: usize| {
                let at = bands[border].up_to as f32;
                let reach = (0.3 * at).min(0.04);
                smoothstep(at - reach, at + reach, level)
            };
            let band = self.band(level);
            coat(band.saturating_sub(1), 1.0);
            (band.max(1)..(band + 2).min(bands.len())).for_each(|band| coat(band, fade(band - 1)));
            f32::from(band + 1 == bands.len())
        };
        let [x, z] = land.field.rise_at(column, row);
        // Snow lies on steeper ground than soil does.
        let bare = smoothstep(0.9, 1.5, (x * x + z * z).sqrt() / self.max_rise) * (0.9 - 0.6 * snow);
        coat(self.cliff, if cover == Cover::Road { 0.0 } else { bare });
        coat(0, if cover.is_wet() { 0.8 } else { 0.0 });
    }

    pub fn color(&self, land: &Land, [column, row]: [usize; 2]) -> Color {
        let (sample, palette) = (row * land.field.width + column, &self.palette);
        let depth = (land.sea_level - land.field.heights[sample]) / self.relief;
        if depth > 0.0 {
            let shore = self.materials[0].color.mix(palette.shallows, smoothstep(0.0, 0.01, depth));
            return shore.mix(palette.deeps, smoothstep(0.0, 0.09, depth));
        }
        let mut color = Color([0.0; 3]);
        self.coats(land, [column, row], &mut |material, share| {
            color = color.mix(self.materials[material].color, share)
        });
        color.scale(1.0 - f32::from(self.wobble[sample]) * (0.08 / 127.0))
    }

    /// Writes a weight for each material. They add up to 255.
    pub fn weights(&self, land: &Land, at: [usize; 2], scratch: &mut [f32], weights: &mut [u8]) {
        self.coats(land, at, &mut |material, share| {
            scratch.iter_mut().for_each(|weight| *weight *= 1.0 - share);
            scratch[material] += share;
        });
        // Rounding the running sum loses nothing.
        let (mut sum, mut given) = (0.0, 0);
        for (weight, exact) in weights.iter_mut().zip(scratch) {
            sum += *exact;
            *weight = (sum * 255.0 + 0.5) as u8 - given;
            given += *weight;
        }
    }
}
