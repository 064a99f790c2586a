//! What the reference and the vector kernels agree on: where a sample falls in an octave's lattice, and which
//! gradient a lattice point has.
//!
//! Lattice coordinates are 32.32 fixed point, worked out from the sample's whole-number index. A sample therefore gets
//! the same value whichever grid it is part of, and loses no precision far from the origin.

use super::options::{Fractal, NoiseOptions};
use crate::determinism::seed::Seed;

/// Brings a sum of octaves to about -1..1.
const CONTRAST: f64 = 2.0;

/// The typical size of one octave before [`CONTRAST`]; folding about it keeps ridged noise centred on zero.
const RIDGE_LEVEL: f32 = 0.17;

const GRADIENT_SCALE: f32 = 1.0 / (1u32 << 31) as f32;

#[derive(Clone, Copy, Debug)]
pub(super) struct Axis {
    step: u64,
    /// Random, so that the lattices of the octaves never line up.
    shift: u64,
    pub prime: u32,
    salt: u32,
}

impl Axis {
    fn new(seed: Seed, frequency: f64, prime: u32) -> Self {
        let step = ((frequency % 4_294_967_296.0) * 4_294_967_296.0) as u64;
        Self { step, shift: seed.stage("shift").0 & 0xffff_ffff, prime, salt: seed.stage("salt").0 as u32 }
    }

    /// The lattice cell that a sample lies in, and how far across it.
    #[inline(always)]
    pub fn locate(&self, index: i64) -> (u32, f32) {
        let position = index.cast_unsigned().wrapping_mul(self.step).wrapping_add(self.shift);
        ((position >> 32) as u32, (position as u32 >> 8) as i32 as f32 * (1.0 / (1 << 24) as f32))
    }

    /// A lattice line's share of the hash. The next line's is `prime` more.
    #[inline(always)]
    pub fn key(&self, cell: u32) -> u32 {
        cell.wrapping_mul(self.prime).wrapping_add(self.salt)
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Octave {
    pub x: Axis,
    pub y: Axis,
    pub seed: u64,
    pub amplitude: f32,
    /// Lattice cells that a sample moves per unit of the warp field.
    pub warp: f32,
}

impl Octave {
    /// The octaves of a field whose largest features are `wavelength` samples across.
    pub fn all(options: &NoiseOptions, wavelength: f64, seed: Seed) -> Vec<Octave> {
        let powers = |base: f64| std::iter::successors(Some(1.0), move |power| Some(power * base));
        let total: f64 = powers(options.gain).take(options.octaves as usize).sum();
        let octaves = (0..options.octaves).zip(powers(options.lacunarity).zip(powers(options.gain)));
        let octave = |(index, (fineness, strength)): (u32, (f64, f64))| {
            let seed = seed.item(index.into());
            let fold = if options.fractal == Fractal::Ridged { 1.6 } else { 1.0 };
            Octave {
                x: Axis::new(seed.stage("x"), fineness / wavelength, 0x9e37_79b1),
                y: Axis::new(seed.stage("y"), fineness / wavelength, 0x85eb_ca77),
                seed: seed.0,
                amplitude: (CONTRAST * fold * strength / total) as f32,
                warp: (options.warp * fineness) as f32,
            }
        };
        octaves.map(octave).collect()
    }

    /// Adds one octave's raw value, in units of [`gradient`], to the sum so far.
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

/// The gradient at a lattice point: uniform in a square, and 2^31 times too long, which [`Octave::add`] undoes.
/// Taking it straight from the hash needs no table, and so no gather instruction.
#[inline(always)]
pub(super) fn gradient(x_key: u32, y_key: u32) -> (f32, f32) {
    let hash = (x_key ^ y_key).wrapping_mul(0x27d4_eb2d);
    (hash.cast_signed() as f32, (hash ^ (hash << 16)).wrapping_shl(4).cast_signed() as f32)
}

/// Perlin's quintic ease, whose first two derivatives vanish at the lattice lines.
#[inline(always)]
pub(super) fn fade(t: f32) -> f32 {
    t * t * t * (t * (t * 6.0 - 15.0) + 10.0)
}

/// Splits a coordinate into whole cells and a rest in 0..=1. Adding 1.5 × 2^23 rounds to a whole number and leaves it
/// in the low bits, which vectorises on SSE2, where `floor` does not.
#[inline(always)]
pub(super) fn split(coordinate: f32) -> (u32, f32) {
    const ROUNDER: f32 = 12_582_912.0;
    let rounded = (coordinate - 0.5) + ROUNDER;
    (rounded.to_bits().wrapping_sub(ROUNDER.to_bits()), coordinate - (rounded - ROUNDER))
}
