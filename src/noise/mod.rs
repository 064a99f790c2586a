//! Fractal noise over a grid.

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

/// The wavelength where none is given and nothing else suggests one.
pub(crate) const DEFAULT_WAVELENGTH: f64 = 320.0;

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
    fn fill_with(self, sample: impl Fn(usize, i64, i64) -> f32) {
        for (index, value) in self.samples.iter_mut().enumerate() {
            let (x, y) = ((index % self.width) as i64, (index / self.width) as i64);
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
    warp: Option<Box<[Field; 2]>>,
}

impl Field {
    /// The wavelength is in samples, and overrides the one in the options.
    pub fn new(options: &NoiseOptions, wavelength: f64, seed: Seed) -> Self {
        let push = |axis| Field::perlin(2, wavelength, seed.stage(axis));
        Self {
            basis: options.basis,
            ridged: options.fractal == Fractal::Ridged,
            octaves: Octave::all(options, wavelength, seed),
            warp: (options.warp > 0.0).then(|| Box::new([push("warp x"), push("warp y")])),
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

    pub fn fill(&self, samples: &mut [f32], width: usize, origin: [i64; 2], simd: Simd) {
        let warp = self
            .warp
            .as_deref()
            .map(|axes| axes.each_ref().map(|axis| axis.to_vec(samples.len(), width, origin, simd)));
        let push = |index: usize| warp.as_ref().map_or([0.0; 2], |[x, y]| [x[index], y[index]]);
        let (band, octaves, ridged) = (Band { samples, width, origin }, &self.octaves[..], self.ridged);
        match (self.basis, simd, &warp) {
            (Basis::Perlin, Simd::Scalar, None) => band.fill_with(|_, x, y| reference::on_grid(octaves, ridged, x, y)),
            (Basis::Perlin, Simd::Scalar, _) => {
                band.fill_with(|i, x, y| reference::warped(octaves, ridged, x, y, push(i)))
            }
            (Basis::Perlin, _, None) if ridged => simd.run(GridKernel::<true>(octaves, band)),
            (Basis::Perlin, _, None) => simd.run(GridKernel::<false>(octaves, band)),
            (Basis::Perlin, _, Some([x, y])) if ridged => simd.run(ScatteredKernel::<true>(octaves, band, [x, y])),
            (Basis::Perlin, _, Some([x, y])) => simd.run(ScatteredKernel::<false>(octaves, band, [x, y])),
            (basis, ..) => band.fill_with(|i, x, y| other_bases::sample(basis, octaves, ridged, x, y, push(i))),
        }
    }
}
