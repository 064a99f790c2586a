//! Which band the ground belongs to, and its colour.

use super::heightfield::Heightfield;
use crate::context::Context;
use crate::error::Result;
use crate::geometry::smoothstep;
use crate::noise::Field;
use crate::pack::Color;
use crate::pack::land::{Band, Palette};
use crate::seed::Seed;

#[derive(Debug)]
pub(crate) struct Paint {
    palette: Palette,
    sea_level: f32,
    /// From the sea to the peak.
    relief: f32,
    /// The steepest walkable rise per metre.
    max_rise: f32,
    /// Noise for each sample. It moves the bands up and down, so that they do not read as contour lines.
    wobble: Vec<i8>,
}

impl Paint {
    pub fn new(
        field: &Heightfield,
        palette: Palette,
        [sea_level, peak]: [f32; 2],
        max_rise: f32,
        seed: Seed,
        context: &Context,
    ) -> Result<Self> {
        let relief = (peak - sea_level).max(0.01);
        let noise = Field::perlin(5, f64::from(relief / field.spacing).clamp(8.0, 256.0), seed);
        let mut wobble = vec![0; field.heights.len()];
        context.for_bands(&mut wobble, field.width, |row, band| {
            let values = noise.to_vec(band.len(), field.width, [0, row as i64], context.simd());
            band.iter_mut().zip(values).for_each(|(wobble, value)| *wobble = (value * 127.0) as i8);
        })?;
        Ok(Self { palette, sea_level, relief, max_rise, wobble })
    }

    pub fn relief(&self) -> f32 {
        self.relief
    }

    pub fn bands(&self) -> &[Band] {
        &self.palette.bands
    }

    /// The band of a sample, and how far up it is between the sea and the peak.
    fn locate(&self, field: &Heightfield, sample: usize) -> (usize, f32) {
        let level = (field.heights[sample] - self.sea_level) / self.relief;
        let level =
            level * (1.0 + f32::from(self.wobble[sample]) * (1.0 / 127.0) * (1.0 - 0.8 * level.clamp(0.0, 1.0)));
        let last = self.bands().len() - 1;
        (self.bands()[..last].iter().position(|band| level < band.up_to as f32).unwrap_or(last), level)
    }

    pub fn band(&self, field: &Heightfield, sample: usize) -> usize {
        self.locate(field, sample).0
    }

    pub fn color(&self, field: &Heightfield, column: usize, row: usize) -> Color {
        let sample = row * field.width + column;
        let (index, level) = self.locate(field, sample);
        let (bands, palette) = (self.bands(), &self.palette);
        if level < 0.0 {
            let depth = (self.sea_level - field.heights[sample]) / self.relief;
            let shore = bands[0].color.mix(palette.shallows, smoothstep(0.0, 0.01, depth));
            return shore.mix(palette.deeps, smoothstep(0.0, 0.09, depth));
        }
        // Each band fades into the next over a stretch on both sides of their border.
        let fade = |border: usize| {
            let at = bands[border].up_to as f32;
            let reach = (0.3 * at).min(0.04);
            smoothstep(at - reach, at + reach, level)
        };
        let mut color = bands[index].color;
        if index > 0 {
            color = bands[index - 1].color.mix(color, fade(index - 1));
        }
        if let Some(next) = bands.get(index + 1) {
            color = color.mix(next.color, fade(index));
        }
        let [x, z] = field.rise_at(column, row);
        // Snow, the last band, lies on steeper ground than the others do.
        let bare = smoothstep(0.9, 1.5, (x * x + z * z).sqrt() / self.max_rise)
            * if index + 1 == bands.len() { 0.3 } else { 0.9 };
        color.mix(palette.cliff, bare).scale(1.0 - f32::from(self.wobble[sample]) * (0.08 / 127.0))
    }
}
