//! The OpenSimplex and cellular bases, from the `noise` crate.

use noise::Vector2;
use noise::core::open_simplex::open_simplex_2d;
use noise::core::worley::{ReturnType, distance_functions::euclidean, worley_2d};
use noise::permutationtable::NoiseHasher;

use super::lattice::Octave;
use super::options::Basis;

/// The crate's cell borders favour the axes, so each octave is turned by one of these.
const TURNS: [[f64; 2]; 6] = [[0.8, 0.6], [0.6, 0.8], [0.96, 0.28], [0.28, 0.96], [0.936, 0.352], [0.352, 0.936]];

/// Takes the place of the crate's permutation table, which has a 32-bit seed and repeats every 256 cells.
struct Hasher(u64);

impl NoiseHasher for Hasher {
    fn hash(&self, cell: &[isize]) -> usize {
        let mix = |hash: u64, &coordinate: &isize| {
            let hash = (hash ^ coordinate as i64 as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            hash ^ (hash >> 32)
        };
        (cell.iter().fold(self.0, mix).wrapping_mul(0xd6e8_feb8_6659_fd93) >> 56) as usize
    }
}

pub(super) fn sample(basis: Basis, octaves: &[Octave], ridged: bool, x: i64, y: i64, push: [f32; 2]) -> f32 {
    octaves.iter().fold(0.0, |sum, octave| {
        // Cut to 29 bits, since the crate casts coordinates to `isize`, which may have only 32.
        let coordinate = |(cell, offset): (u32, f32), push: f32| {
            f64::from((cell << 3).cast_signed() >> 3) + f64::from(offset) + f64::from(push * octave.warp)
        };
        let (x, y) = (coordinate(octave.x.locate(x), push[0]), coordinate(octave.y.locate(y), push[1]));
        let [cos, sin] = TURNS[(octave.seed % TURNS.len() as u64) as usize];
        let point = Vector2::new(x * cos - y * sin, x * sin + y * cos);
        // The factors give each basis the mean and spread of the Perlin one.
        let value = match basis {
            Basis::Cellular => (worley_2d(&Hasher(octave.seed), euclidean, ReturnType::Distance, point) + 0.18) * 0.5,
            _ => open_simplex_2d(point, &Hasher(octave.seed)) * 0.73,
        };
        octave.add_unit(sum, value as f32, ridged)
    })
}
