//! Perlin noise beside FastNoise2.

use fastnoise2::SafeNode;
use fastnoise2::generator::perlin::perlin;
use fastnoise2::generator::prelude::*;
use questloom::noise::{self, NoiseOptions};
use questloom::{Context, Options, Result, Seed, Simd};

use crate::harness::{print_speedup, race};

const SIDE: usize = 1024;
const WAVELENGTH: f32 = 256.0;

fn ours(options: &NoiseOptions, side: usize, context: Context) -> impl FnMut() {
    let mut samples = vec![0.0; side * side];
    move || noise::fill(&mut samples, side, [0, 0], Seed(1), options, &context).expect("valid options")
}

fn theirs(node: &SafeNode) -> impl FnMut() {
    let mut samples = vec![0.0; SIDE * SIDE];
    move || _ = node.gen_uniform_grid_2d(&mut samples, 0, 0, SIDE as i32, SIDE as i32, 1.0 / WAVELENGTH, 1)
}

pub fn run() -> Result<()> {
    let one_thread = Context::default().with_threads(1)?;
    let plain = NoiseOptions::from_json(format!(r#"{{"octaves": 6, "wavelength": {WAVELENGTH}}}"#))?;
    let fbm = || perlin().fbm(0.5, 0.0, 6, 2.0);
    let peer = fbm().build().0;
    for simd in Simd::available() {
        let times = race(ours(&plain, SIDE, one_thread.clone().with_simd(simd)?), theirs(&peer));
        print_speedup(&format!("Perlin 1024² × 6 octaves, {simd:?}"), "FastNoise2 at its widest", times);
    }

    let mut warped = plain.clone();
    warped.warp = 0.3;
    let peer = fbm().domain_warp_gradient(0.3, 1.0).build().0;
    print_speedup(
        "the same, warped",
        "FastNoise2, warped",
        race(ours(&warped, SIDE, one_thread.clone()), theirs(&peer)),
    );

    let times = race(ours(&plain, 4096, Context::default().with_threads(2)?), ours(&plain, 4096, one_thread));
    print_speedup("Perlin 4096², two threads", "one thread", times);
    Ok(())
}
