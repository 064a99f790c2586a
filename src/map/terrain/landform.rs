//! The plan of land with a coast, from edition 2 on: where its islands lie, and where its ranges stand.
//!
//! Noise alone promises nothing, neither an island large enough for a village nor a way over the mountains. So the large
//! forms are drawn from a few random numbers: land is a union of discs, and a range is a bowed line with notches for
//! passes. They are drawn on a coarse grid through a domain warp, which hides their geometry, and [`super::shape`] adds
//! the noise. Positions run from -1 to 1 across the map.
//!
//! The numbers in this file are chosen for the look of the land.

use std::f32::consts::TAU;

use super::heightfield::length_squared;
use super::options::Shape;
use crate::base::geometry::smoothstep;
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::execution::simd::Simd;
use crate::noise::Field;

/// The side of the grid that the plan is drawn on, however large the map.
pub(super) const SIDE: usize = 97;

/// No disc reaches further than this from the middle along an axis, which leaves sea along the sides.
const BOUND: f32 = 0.86;

/// How far the warp moves a position in the middle of the map, and the size of its features in cells of the grid.
const WARP: f32 = 0.17;
const WARP_WAVELENGTH: f64 = 36.0;

/// The elevation that land gains for each unit of distance from its shore.
const COAST_RISE: f32 = 2.6;

/// The outer islands of an archipelago: their number, the range of their radii, and the least sea between two islands.
const OUTER_ISLANDS: usize = 7;
const OUTER_RADII: [f32; 2] = [0.18, 0.23];
const STRAIT: f32 = 0.09;

/// The spots that are tried for each outer island. It takes the one with the most room (Mitchell's best candidate).
const SPOTS_TRIED: usize = 80;

/// The share of a range's height that a pass takes away, and half the length of its notch, in half-widths of the range.
const PASS_DEPTH: f32 = 0.8;
const PASS_LENGTH: f32 = 0.5;

/// A round piece of land.
#[derive(Clone, Copy)]
struct Disc {
    middle: [f32; 2],
    radius: f32,
}

impl Disc {
    /// How far a position is inside the rim. Outside, it is negative.
    fn depth_at(&self, [x, z]: [f32; 2]) -> f32 {
        self.radius - length_squared([x - self.middle[0], z - self.middle[1]]).sqrt()
    }
}

/// A line of mountains.
struct Range {
    middle: [f32; 2],
    /// The unit vector along its crest.
    direction: [f32; 2],
    half_length: f32,
    half_width: f32,
    /// How far its ends are bent to one side.
    bow: f32,
    /// 1 for the highest range.
    height: f32,
    /// Where its pass is, measured along it from its middle.
    pass: f32,
}

impl Range {
    /// A range that runs across the direction `angle`, and stands `offset` from `origin` in that direction. `size` is
    /// half its length, half its width, and its height.
    fn beside(origin: [f32; 2], angle: f32, offset: f32, size: [f32; 3], random: &mut Random) -> Self {
        let [half_length, half_width, height] = size;
        let [x, z] = unit_vector(angle);
        let pass_side = if random.chance(0.5) { 1.0 } else { -1.0 };
        Self {
            middle: [origin[0] + offset * x, origin[1] + offset * z],
            direction: [z, -x],
            half_length,
            half_width,
            // It mostly bends round the middle of the land, and so stays off the coast.
            bow: half_length * random.range(-0.45, 0.05),
            height,
            pass: pass_side * half_length * random.range(0.1, 0.3),
        }
    }

    /// From 0 beyond its foot to its `height` on the crest.
    fn height_at(&self, position: [f32; 2]) -> f32 {
        let [x, z] = [0, 1].map(|axis| position[axis] - self.middle[axis]);
        let along = x * self.direction[0] + z * self.direction[1];
        let towards_end = along / self.half_length;
        let across = z * self.direction[0] - x * self.direction[1] - self.bow * towards_end * towards_end;

        // The flanks are hollow, so that they run out in foothills.
        let flank = (1.0 - across.abs() / self.half_width).max(0.0);
        let crest = 1.0 - smoothstep(0.45, 1.1, towards_end.abs());
        let notch = 1.0 - smoothstep(0.1, 1.0, (along - self.pass).abs() / (PASS_LENGTH * self.half_width));
        self.height * flank * flank.sqrt() * crest * (1.0 - PASS_DEPTH * notch)
    }
}

/// The plan on its grid, row by row.
pub(super) struct Landform {
    /// 0 at the shore, and rising inland.
    pub elevations: Vec<f32>,
    /// From 0 in the lowlands to 1 on the highest crest.
    pub ranges: Vec<f32>,
}

impl Landform {
    pub fn draw(shape: Shape, seed: Seed, simd: Simd) -> Self {
        let mut random = Random::new(seed);
        let (discs, ranges) = match shape {
            Shape::Archipelago => archipelago(&mut random),
            Shape::Continent => continent(&mut random),
            Shape::Island | Shape::Open => island(&mut random),
        };
        let warps = ["warp x", "warp z"]
            .map(|stage| Field::perlin(3, WARP_WAVELENGTH, seed.stage(stage)).to_vec(SIDE * SIDE, SIDE, [0, 0], simd));

        let mut plan = Self { elevations: Vec::new(), ranges: Vec::new() };
        for (cell, (&warp_x, &warp_z)) in warps[0].iter().zip(&warps[1]).enumerate() {
            // The warp dies away towards the sides, so that it pushes no land off the map.
            let position = [0, 1].map(|axis| {
                let along = 2.0 * [cell % SIDE, cell / SIDE][axis] as f32 / (SIDE - 1) as f32 - 1.0;
                along + WARP * (1.0 - along * along * along * along) * [warp_x, warp_z][axis]
            });
            let mut depth = f32::MIN;
            let mut second_depth = f32::MIN;
            for disc_depth in discs.iter().map(|disc| disc.depth_at(position)) {
                second_depth = second_depth.max(disc_depth.min(depth));
                depth = depth.max(disc_depth);
            }
            // A trench runs midway between two islands, so that noise does not join them.
            if shape == Shape::Archipelago {
                depth = depth.min(1.3 * (depth - second_depth) - STRAIT);
            }
            plan.elevations.push(COAST_RISE * depth);
            plan.ranges.push(ranges.iter().map(|range| range.height_at(position)).fold(0.0, f32::max));
        }
        plan
    }
}

fn unit_vector(angle: f32) -> [f32; 2] {
    [libm::cosf(angle), libm::sinf(angle)]
}

/// A core with `lobes` peninsulas around it, each of which reaches about as far as the map allows.
fn lobed_land(core_radius: f32, lobes: usize, random: &mut Random) -> Vec<Disc> {
    let mut discs = vec![Disc { middle: [0.0; 2], radius: core_radius }];
    let first_angle = random.range(0.0, TAU);
    for lobe in 0..lobes {
        let direction = unit_vector(first_angle + TAU * (lobe as f32 + random.range(-0.3, 0.3)) / lobes as f32);
        let radius = random.range(0.24, 0.4);
        // Towards a corner there is more room, but a lobe must stay well joined to the core.
        let distance = ((BOUND - radius) / direction[0].abs().max(direction[1].abs())).min(core_radius + 0.2 * radius);
        discs.push(Disc { middle: direction.map(|part| part * distance), radius });
    }
    discs
}

/// The range stands to one side, which leaves a wide plain with long rivers on the other.
fn island(random: &mut Random) -> (Vec<Disc>, Vec<Range>) {
    let discs = lobed_land(0.68, 5, random);
    let angle = random.range(0.0, TAU);
    (discs, vec![Range::beside([0.0; 2], angle, 0.3, [0.62, 0.35, 1.0], random)])
}

/// Two ranges face each other across an interior basin.
fn continent(random: &mut Random) -> (Vec<Disc>, Vec<Range>) {
    let discs = lobed_land(0.76, 8, random);
    let angle = random.range(0.0, TAU);
    let opposite = angle + TAU * random.range(0.42, 0.58);
    let high = Range::beside([0.0; 2], angle, 0.42, [0.58, 0.26, 1.0], random);
    let low = Range::beside([0.0; 2], opposite, 0.45, [0.36, 0.19, 0.65], random);
    (discs, vec![high, low])
}

/// A main island with the mountains, and low islands in the sea that it leaves.
fn archipelago(random: &mut Random) -> (Vec<Disc>, Vec<Range>) {
    let angle = random.range(0.0, TAU);
    let main = Disc { middle: unit_vector(angle).map(|part| 0.35 * part), radius: 0.48 };
    let mut discs = vec![main];
    for _ in 0..OUTER_ISLANDS {
        let radius = random.range(OUTER_RADII[0], OUTER_RADII[1]);
        let mut best = Disc { middle: [0.0; 2], radius: f32::MIN };
        for _ in 0..SPOTS_TRIED {
            let middle = [(); 2].map(|()| random.range(radius - BOUND, BOUND - radius));
            let room = discs.iter().map(|disc| -disc.depth_at(middle) - STRAIT).fold(f32::MAX, f32::min);
            if room > best.radius {
                best = Disc { middle, radius: room };
            }
        }
        discs.push(Disc { radius: best.radius.min(radius), ..best });
    }
    (discs, vec![Range::beside(main.middle, angle, 0.13, [0.36, 0.22, 1.0], random)])
}
