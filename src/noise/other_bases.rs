//! The OpenSimplex and cellular (Worley) bases, from the `noise` crate. They are computed one sample at a time.

use noise::Vector2;
use noise::core::open_simplex::open_simplex_2d;
use noise::core::worley::{ReturnType, distance_functions::euclidean, worley_2d};
use noise::permutationtable::NoiseHasher;

use super::lattice::{Axis, Octave};
use super::options::Basis;

/// The crate's cell borders favour the axes, so each octave is rotated by one of these. Each is a cosine and a sine.
const ROTATIONS: [[f64; 2]; 6] = [[0.8, 0.6], [0.6, 0.8], [0.96, 0.28], [0.28, 0.96], [0.936, 0.352], [0.352, 0.936]];

/// These give each basis the mean and the spread of the Perlin one.
const CELLULAR_OFFSET: f64 = 0.18;
const CELLULAR_SCALE: f64 = 0.5;
const OPEN_SIMPLEX_SCALE: f64 = 0.73;

/// Takes the place of the crate's permutation table, which has a 32-bit seed and repeats every 256 cells.
struct Hasher {
    seed: u64,
}

impl NoiseHasher for Hasher {
    /// A multiply-xorshift hash. The crate expects one byte, as from its table, and the top byte is the best mixed.
    fn hash(&self, cell: &[isize]) -> usize {
        let mut hash = self.seed;
        for &coordinate in cell {
            hash = (hash ^ coordinate as i64 as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            hash ^= hash >> 32;
        }
        (hash.wrapping_mul(0xd6e8_feb8_6659_fd93) >> 56) as usize
    }
}

/// The sample at a grid point that the warp field has moved by `warp`.
pub(super) fn sample(basis: Basis, octaves: &[Octave], ridged: bool, x: i64, y: i64, warp: [f32; 2]) -> f32 {
    let mut sum = 0.0;
    for octave in octaves {
        let x = lattice_coordinate(&octave.x, x, warp[0] * octave.warp);
        let y = lattice_coordinate(&octave.y, y, warp[1] * octave.warp);
        let [cos, sin] = ROTATIONS[(octave.seed % ROTATIONS.len() as u64) as usize];
        let point = Vector2::new(x * cos - y * sin, x * sin + y * cos);
        let hasher = Hasher { seed: octave.seed };
        let value = match basis {
            Basis::Cellular => {
                (worley_2d(&hasher, euclidean, ReturnType::Distance, point) + CELLULAR_OFFSET) * CELLULAR_SCALE
            }
            _ => open_simplex_2d(point, &hasher) * OPEN_SIMPLEX_SCALE,
        };
        sum = octave.add_unit(sum, value as f32, ridged);
    }
    sum
}

/// Where a sample lies along an axis of the lattice, after it has been moved by `moved` cells.
fn lattice_coordinate(axis: &Axis, index: i64, moved: f32) -> f64 {
    let (cell, offset) = axis.locate(index);
    // Cut the cell to 29 signed bits, since the crate casts coordinates to `isize`, which may have only 32.
    let cell = (cell << 3).cast_signed() >> 3;
    f64::from(cell) + f64::from(offset) + f64::from(moved)
}
