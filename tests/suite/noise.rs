//! Noise: every path equals the reference, and the field is what it says.

use questloom::noise::{NoiseOptions, fill};
use questloom::{Context, Options, Seed, Simd};
use serde_json::{Value, json};

use crate::common::{Dice, assert_near};

fn field(size: [usize; 2], origin: [i64; 2], seed: u64, options: &Value, simd: Simd) -> Vec<f32> {
    let (mut samples, options) =
        (vec![f32::NAN; size[0] * size[1]], NoiseOptions::from_value(options.clone()).unwrap());
    fill(&mut samples, size[0], origin, Seed(seed), &options, &Context::default().with_simd(simd).unwrap()).unwrap();
    samples
}

fn fastest() -> Simd {
    Simd::available().last().unwrap()
}

#[test]
fn every_vector_path_gives_the_bits_of_the_scalar_reference() {
    let mut dice = Dice(1);
    for case in 0..60 {
        let (fractal, wavelength) = (["fbm", "ridged"][case % 2], [0.3, 7.0, 300.0, 1e6][dice.below(4)]);
        let options = json!({
            "octaves": 1 + dice.below(12), "wavelength": wavelength, "fractal": fractal,
            "warp": if case % 3 == 0 { 2.0 * dice.unit() } else { 0.0 }, "lacunarity": 1.2 + dice.unit(),
        });
        let (size, far) = ([1 + dice.below(300), 1 + dice.below(70)], [0, -17, 1 << 40, i64::MAX - 5]);
        let origin = [far[dice.below(4)], far[dice.below(4)]];
        let bits =
            |simd| field(size, origin, case as u64, &options, simd).iter().map(|v| v.to_bits()).collect::<Vec<_>>();
        let reference = bits(Simd::Scalar);
        assert!(reference.iter().all(|&bits| f32::from_bits(bits).is_finite()));
        Simd::available().skip(1).for_each(|simd| assert!(bits(simd) == reference, "{simd:?} {size:?} {options}"));
    }
}

#[test]
fn grids_agree_where_they_overlap() {
    for basis in ["perlin", "open_simplex", "cellular"] {
        let options = json!({ "basis": basis, "wavelength": 20, "warp": 0.4 });
        let whole = field([200, 9], [-100, -4], 3, &options, fastest());
        assert_eq!(field([50, 1], [-7, 2], 3, &options, fastest()), whole[6 * 200 + 93..][..50], "{basis}");
    }
}

#[test]
fn every_basis_is_centred_smooth_and_of_a_like_spread() {
    for basis in ["perlin", "open_simplex", "cellular"] {
        let samples =
            field([400, 400], [0, 0], 5, &json!({ "basis": basis, "wavelength": 16, "octaves": 2 }), fastest());
        let mean = |term: &dyn Fn(&[f32]) -> f32| samples.windows(2).map(term).sum::<f32>() / samples.len() as f32;
        assert_near(mean(&|pair| pair[0]), 0.0, 0.04, (basis, "mean"));
        assert_near(mean(&|pair| pair[0] * pair[0]).sqrt(), 0.25, 0.02, (basis, "spread"));
        assert!(mean(&|pair| (pair[1] - pair[0]).abs()) < 0.1, "{basis} is not smooth");
    }
}

#[test]
fn every_bit_of_the_seed_matters() {
    let of = |seed| field([16, 1], [0, 0], seed, &json!({}), fastest());
    (0..64).for_each(|bit| assert_ne!(of(1 << bit), of(0), "bit {bit}"));
}
