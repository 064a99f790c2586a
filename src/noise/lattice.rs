//! What the reference and the vector kernels agree on: where a sample falls in an octave's lattice, and which
//! gradient a lattice point has.
//!
//! This is Perlin's gradient noise with his quintic fade ("Improving Noise", Perlin, 2002). It departs from his in two
//! ways. Gradients come straight from a hash instead of from a permutation table. And lattice coordinates are 32.32
//! fixed point, worked out from the sample's whole-number index, so a sample gets the same value whichever grid it is
//! part of, and loses no precision far from the origin.

use super::options::{Fractal, NoiseOptions};
use crate::determinism::seed::Seed;

/// Brings a sum of octaves to about -1..1.
const CONTRAST: f64 = 2.0;

/// Folding an octave about zero narrows its spread, so ridged noise is scaled up by this much more.
const RIDGED_CONTRAST: f64 = 1.6;

/// The typical size of one octave before [`CONTRAST`]; folding about it keeps ridged noise centred on zero.
const RIDGE_LEVEL: f32 = 0.17;

/// Brings the parts of a [`Gradient`], which span all 32-bit integers, to -1..1.
const GRADIENT_SCALE: f32 = 1.0 / (1u32 << 31) as f32;

/// One lattice cell in 32.32 fixed point.
const FIXED_POINT_ONE: f64 = 4_294_967_296.0;

/// Two of the primes of xxHash32. Each spreads the lattice lines of one axis over all 32 bits.
const X_PRIME: u32 = 0x9e37_79b1;
const Y_PRIME: u32 = 0x85eb_ca77;

/// An odd multiplier that mixes the keys of the two axes.
const MIXER: u32 = 0x27d4_eb2d;

/// One axis of an octave's lattice.
#[derive(Clone, Copy, Debug)]
pub(super) struct Axis {
    /// Lattice cells per sample, in fixed point.
    step: u64,
    /// A random fraction of a cell, so that the lattices of the octaves never line up.
    shift: u64,
    /// The difference between the keys of two neighbouring lattice lines.
    pub prime: u32,
    /// Makes the keys depend on the seed.
    salt: u32,
}

impl Axis {
    /// `frequency` is in lattice cells per sample.
    fn new(seed: Seed, frequency: f64, prime: u32) -> Self {
        Self {
            // The lattice repeats after 2^32 cells, so whole turns are dropped before they can overflow the step.
            step: ((frequency % FIXED_POINT_ONE) * FIXED_POINT_ONE) as u64,
            shift: seed.stage("shift").0 & 0xffff_ffff,
            prime,
            salt: seed.stage("salt").0 as u32,
        }
    }

    /// The lattice cell that a sample lies in, and how far across that cell it is, from 0 to 1.
    #[inline(always)]
    pub fn locate(&self, index: i64) -> (u32, f32) {
        let position = index.cast_unsigned().wrapping_mul(self.step).wrapping_add(self.shift);
        let cell = (position >> 32) as u32;
        // An `f32` holds 24 bits of the fraction exactly. They go through `i32` because SSE2 and AVX2 can convert only
        // signed integers to floats.
        let fraction = (position as u32 >> 8) as i32;
        (cell, fraction as f32 * (1.0 / (1 << 24) as f32))
    }

    /// A lattice line's part of the hash. The next line's key is `prime` more, so kernels get it with one addition.
    #[inline(always)]
    pub fn key(&self, cell: u32) -> u32 {
        cell.wrapping_mul(self.prime).wrapping_add(self.salt)
    }
}

/// One layer of fractal noise.
#[derive(Clone, Copy, Debug)]
pub(super) struct Octave {
    pub x: Axis,
    pub y: Axis,
    /// For the bases that do their own hashing.
    pub seed: u64,
    pub amplitude: f32,
    /// Lattice cells that a sample moves per unit of the warp field.
    pub warp: f32,
}

impl Octave {
    /// The octaves of a field whose largest features are `wavelength` samples across, coarsest first.
    pub fn all(options: &NoiseOptions, wavelength: f64, seed: Seed) -> Vec<Octave> {
        // Amplitudes are divided by their sum, so that more octaves add detail but not height.
        let mut total_strength = 0.0;
        let mut strength = 1.0;
        for _ in 0..options.octaves {
            total_strength += strength;
            strength *= options.gain;
        }
        let contrast = if options.fractal == Fractal::Ridged { CONTRAST * RIDGED_CONTRAST } else { CONTRAST };

        let mut octaves = Vec::with_capacity(options.octaves as usize);
        let mut fineness = 1.0;
        let mut strength = 1.0;
        for index in 0..options.octaves {
            let seed = seed.item(index.into());
            octaves.push(Octave {
                x: Axis::new(seed.stage("x"), fineness / wavelength, X_PRIME),
                y: Axis::new(seed.stage("y"), fineness / wavelength, Y_PRIME),
                seed: seed.0,
                amplitude: (contrast * strength / total_strength) as f32,
                warp: (options.warp * fineness) as f32,
            });
            fineness *= options.lacunarity;
            strength *= options.gain;
        }
        octaves
    }

    /// Adds one octave's raw value, in the units of a [`Gradient`], to the sum so far.
    #[inline(always)]
    pub fn add(&self, sum: f32, value: f32, ridged: bool) -> f32 {
        let value = if ridged { RIDGE_LEVEL / GRADIENT_SCALE - value.abs() } else { value };
        sum + value * (self.amplitude * GRADIENT_SCALE)
    }

    /// Like [`Octave::add`], for a value in about -0.5..0.5.
    pub fn add_unit(&self, sum: f32, value: f32, ridged: bool) -> f32 {
        self.add(sum, value / GRADIENT_SCALE, ridged)
    }
}

/// The gradient at a lattice point. It is uniform in a square and 2^31 times too long. [`Octave::add`] undoes that
/// with the multiply that it needs anyway for the amplitude.
#[derive(Clone, Copy)]
pub(super) struct Gradient {
    pub x: f32,
    pub y: f32,
}

impl Gradient {
    /// What the lattice point contributes to a sample that lies `dx` and `dy` cells from it.
    #[inline(always)]
    pub fn dot(self, dx: f32, dy: f32) -> f32 {
        self.x * dx + self.y * dy
    }
}

/// The gradient where two lattice lines cross. Taking it straight from the hash needs no table, and so no gather
/// instruction.
#[inline(always)]
pub(super) fn gradient(x_key: u32, y_key: u32) -> Gradient {
    let hash = (x_key ^ y_key).wrapping_mul(MIXER);
    // The top bits of a number decide its size. For y, other bits of the same hash are moved to the top.
    let x = hash.cast_signed() as f32;
    let y = (hash ^ (hash << 16)).wrapping_shl(4).cast_signed() as f32;
    Gradient { x, y }
}

/// Perlin's quintic ease, 6t⁵ - 15t⁴ + 10t³, whose first two derivatives vanish at the lattice lines.
#[inline(always)]
pub(super) fn fade(t: f32) -> f32 {
    t * t * t * (t * (t * 6.0 - 15.0) + 10.0)
}

/// The value that lies `share` of the way from `from` to `to`.
#[inline(always)]
pub(super) fn lerp(from: f32, to: f32, share: f32) -> f32 {
    from + (to - from) * share
}

/// Splits a coordinate into whole cells and a rest in 0..=1.
///
/// Adding 1.5 × 2^23 to an `f32` rounds it to a whole number and leaves that number in the low bits. This vectorises on
/// SSE2, where `floor` does not.
#[inline(always)]
pub(super) fn split(coordinate: f32) -> (u32, f32) {
    const ROUNDER: f32 = 12_582_912.0;
    let rounded = (coordinate - 0.5) + ROUNDER;
    let cells = rounded.to_bits().wrapping_sub(ROUNDER.to_bits());
    (cells, coordinate - (rounded - ROUNDER))
}
