//! Fractal noise over a grid.
//!
//! A field is a sum of octaves, each finer and weaker than the one before (fractional Brownian motion, fBm). It may
//! be sampled at points that a second noise has moved, which is called domain warping. Perlin noise has a scalar
//! reference that defines its values, and two vector kernels that must match that reference bit for bit: one for a
//! regular grid, and one for warped points.

mod estimate;
mod grid;
mod lattice;
mod options;
mod other_bases;
mod reference;
mod scattered;

pub use options::{Basis, Fractal, NoiseOptions};

use crate::base::error::{Result, ensure};
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::execution::simd::Simd;
use grid::GridKernel;
use lattice::Octave;
use scattered::ScatteredKernel;

/// The wavelength in metres where none is given and nothing else suggests one.
pub(crate) const DEFAULT_WAVELENGTH: f64 = 320.0;

/// The octaves of the noise that warps a field. More would fray its features instead of bending them.
const WARP_OCTAVES: u32 = 2;

/// Fills a row-major grid, `width` samples wide and one metre apart, with noise of about -1 to 1.
///
/// `origin` is the column and row of the first sample. Grids cut from the same field agree exactly where they overlap.
pub fn fill(
    samples: &mut [f32],
    width: usize,
    origin: [i64; 2],
    seed: Seed,
    options: &NoiseOptions,
    context: &Context,
) -> Result<()> {
    crate::options::check(options)?;
    let count = samples.len();
    ensure!(width > 0 && count.is_multiple_of(width), InvalidInput, "{count} samples do not make rows of {width}");
    let _room = estimate::grid(count, width, options, context)?;
    let field = Field::new(options, options.wavelength.unwrap_or(DEFAULT_WAVELENGTH), seed);
    context.for_bands(samples, width, |row, samples| {
        field.fill(samples, width, [origin[0], origin[1].wrapping_add(row as i64)], context.simd());
    })
}

/// Whole rows of a grid, and the column and row of their first sample.
struct Band<'a> {
    samples: &'a mut [f32],
    width: usize,
    origin: [i64; 2],
}

impl Band<'_> {
    /// Sets each sample to `sample(its index in the band, its column, its row)`.
    fn fill_with(self, sample: impl Fn(usize, i64, i64) -> f32) {
        for (index, value) in self.samples.iter_mut().enumerate() {
            let x = (index % self.width) as i64;
            let y = (index / self.width) as i64;
            *value = sample(index, self.origin[0].wrapping_add(x), self.origin[1].wrapping_add(y));
        }
    }
}

/// A noise field, ready to sample.
#[derive(Clone, Debug)]
pub(crate) struct Field {
    basis: Basis,
    ridged: bool,
    octaves: Vec<Octave>,
    /// The fields that move each sample along x and along y.
    warp: Option<Box<[Field; 2]>>,
}

impl Field {
    /// The wavelength is in samples, and overrides the one in the options.
    pub fn new(options: &NoiseOptions, wavelength: f64, seed: Seed) -> Self {
        let warp_field = |stage| Field::perlin(WARP_OCTAVES, wavelength, seed.stage(stage));
        let warp = if options.warp > 0.0 { Some(Box::new([warp_field("warp x"), warp_field("warp y")])) } else { None };
        Self {
            basis: options.basis,
            ridged: options.fractal == Fractal::Ridged,
            octaves: Octave::all(options, wavelength, seed),
            warp,
        }
    }

    /// Plain Perlin fBm.
    pub fn perlin(octaves: u32, wavelength: f64, seed: Seed) -> Self {
        Self::new(&NoiseOptions { octaves, ..NoiseOptions::default() }, wavelength, seed)
    }

    /// `count` samples in rows of `width`, the first of them at `origin`.
    pub fn to_vec(&self, count: usize, width: usize, origin: [i64; 2], simd: Simd) -> Vec<f32> {
        let mut samples = vec![0.0; count];
        self.fill(&mut samples, width, origin, simd);
        samples
    }

    /// Fills whole rows of `width` samples, the first of them at `origin`, on the calling thread.
    pub fn fill(&self, samples: &mut [f32], width: usize, origin: [i64; 2], simd: Simd) {
        // Sample the warp fields first, over the same grid.
        let count = samples.len();
        let warp = self.warp.as_deref().map(|[along_x, along_y]| {
            [along_x.to_vec(count, width, origin, simd), along_y.to_vec(count, width, origin, simd)]
        });
        let warp_at = |index: usize| warp.as_ref().map_or([0.0; 2], |[x, y]| [x[index], y[index]]);

        // Choose the code that fills the band. Only Perlin noise has vector kernels.
        let band = Band { samples, width, origin };
        let octaves = &self.octaves[..];
        let ridged = self.ridged;
        match (self.basis, simd, &warp) {
            (Basis::Perlin, Simd::Scalar, None) => band.fill_with(|_, x, y| reference::on_grid(octaves, ridged, x, y)),
            (Basis::Perlin, Simd::Scalar, Some(_)) => {
                band.fill_with(|i, x, y| reference::warped(octaves, ridged, x, y, warp_at(i)))
            }
            (Basis::Perlin, _, None) if ridged => simd.run(GridKernel::<true> { octaves, band }),
            (Basis::Perlin, _, None) => simd.run(GridKernel::<false> { octaves, band }),
            (Basis::Perlin, _, Some([x, y])) if ridged => {
                simd.run(ScatteredKernel::<true> { octaves, band, warp: [x, y] })
            }
            (Basis::Perlin, _, Some([x, y])) => simd.run(ScatteredKernel::<false> { octaves, band, warp: [x, y] }),
            (basis, ..) => band.fill_with(|i, x, y| other_bases::sample(basis, octaves, ridged, x, y, warp_at(i))),
        }
    }
}
