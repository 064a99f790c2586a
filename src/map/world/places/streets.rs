//! Lays out a town's streets.
//!
//! The roads that meet in its square are its first streets. More then leave the square, each into the widest gap between
//! those, and in a large town a lane runs round and joins them. A street ends at water or at steep ground.

use std::f32::consts::{PI, TAU};

use super::super::Town;
use super::yard::Yard;
use super::{Flat, Frame, Path, bearing, flat, gap};
use crate::algorithms::sort::StableSort;
use crate::determinism::random::Random;
use crate::map::terrain::Cover;
use crate::pack::places::TownPlan;

/// The width of a street, and the distance between its points, in metres.
pub(super) const STREET_WIDTH: f32 = 3.6;
const STEP: f32 = 2.0;

/// A street's direction is measured this many metres beyond the square, and one that gets no further is left out.
const FIRST_STRETCH: f32 = 12.0;

/// Streets that leave the square less than this many radians apart count as one, and no street is added between two
/// that are less than three times this apart.
const LEAST_ANGLE: f32 = 0.45;

/// The most that a street bends, in radians for each metre.
const MOST_BEND: f32 = 0.012;

/// The lane runs this many metres from the square, if the town reaches as far again beyond it. It strays by this share.
const LANE_DISTANCE: f32 = 31.0;
const LANE_WOBBLE: f32 = 0.09;

impl Yard<'_> {
    /// Paves a town's square and its new streets, and returns those. `streets` has the stretches of road and path within
    /// it, and gains the new ones.
    pub(super) fn lay_streets(
        &mut self,
        town: &Town,
        plan: &TownPlan,
        streets: &mut Vec<Vec<Flat>>,
        random: &mut Random,
    ) -> Vec<Path> {
        let middle = flat(town.position);
        let square = plan.square as f32;
        let old_streets = streets.len();
        let leaves_square =
            |street: &Vec<Flat>| street.iter().copied().find(|&at| gap(at, middle) >= square + FIRST_STRETCH);
        let mut bearings: Vec<f32> = streets.iter().filter_map(leaves_square).map(|at| bearing(middle, at)).collect();

        // A direction that leads nowhere counts too, so that it is not tried again.
        for _ in 0..plan.streets {
            let Some(facing) = widest_gap(&mut bearings, plan.streets as usize, random) else { break };
            bearings.push(facing);
            let bend = random.range(-MOST_BEND, MOST_BEND) * STEP;
            let mut street = vec![middle];
            for step in 0..(random.range(0.8, 0.95) * town.radius / STEP) as usize {
                let next = Frame::new(street[step], facing + bend * step as f32).ahead(STEP);
                if !self.is_way(street[step], next) {
                    break;
                }
                street.push(next);
            }
            if leaves_square(&street).is_some() {
                streets.push(street);
            }
        }
        if town.radius >= square + LANE_DISTANCE + 2.0 * FIRST_STRETCH {
            let lanes = self.find_lanes(middle, square + LANE_DISTANCE, streets, random);
            streets.extend(lanes);
        }

        self.tread([middle; 2], square, Cover::Road);
        let mut paths = Vec::new();
        for street in &streets[old_streets..] {
            street.windows(2).for_each(|ends| self.tread([ends[0], ends[1]], STREET_WIDTH / 2.0, Cover::Road));
            let points: Vec<_> = street.iter().map(|&at| self.ground_at(at)).collect();
            self.reserve_line(&points);
            paths.push(Path { points, width: STREET_WIDTH });
        }
        paths
    }

    /// Whether a short step stays on open ground, and cuts no corner of any other.
    fn is_way(&self, from: Flat, to: Flat) -> bool {
        [to, [from[0], to[1]], [to[0], from[1]]].into_iter().all(|at| self.is_open(at))
    }

    /// The stretches of a ring about the middle that are open and that meet a street.
    fn find_lanes(&self, middle: Flat, radius: f32, streets: &[Vec<Flat>], random: &mut Random) -> Vec<Vec<Flat>> {
        let steps = (TAU * radius / STEP) as usize;
        let phases = [random.range(0.0, TAU), random.range(0.0, TAU)];
        let point = |step: usize| {
            let around = TAU * step as f32 / steps as f32;
            let wobble = libm::sinf(2.0 * around + phases[0]) + 0.6 * libm::sinf(3.0 * around + phases[1]);
            Frame::new(middle, around).ahead(radius * (1.0 + LANE_WOBBLE * wobble))
        };
        let ring: Vec<Flat> = (0..=steps).map(point).collect();
        let meets_street =
            |lane: &[Flat]| lane.iter().any(|&at| streets.iter().flatten().any(|&other| gap(at, other) < STEP));
        let stretches = ring.chunk_by(|&from, &to| self.is_open(from) && self.is_way(from, to));
        stretches
            .filter(|lane| lane.len() as f32 * STEP > 2.0 * FIRST_STRETCH && meets_street(lane))
            .map(Vec::from)
            .collect()
    }
}

/// A direction near the middle of the widest gap between some others, unless there are enough or no gap is wide.
fn widest_gap(bearings: &mut [f32], enough: usize, random: &mut Random) -> Option<f32> {
    bearings.iter_mut().filter(|facing| **facing > PI).for_each(|facing| *facing -= TAU);
    bearings.stable_sort_by(f32::total_cmp);
    let Some(&first) = bearings.first() else { return Some(random.range(-PI, PI)) };
    let ends = bearings.iter().skip(1).copied().chain([first + TAU]);
    let gaps = bearings.iter().zip(ends).map(|(&start, end)| (start, end - start));
    let count = gaps.clone().filter(|&(_, width)| width >= LEAST_ANGLE).count();
    let (start, width) = gaps.max_by(|a, b| a.1.total_cmp(&b.1))?;
    (count < enough && width >= 3.0 * LEAST_ANGLE).then(|| start + width * random.range(0.4, 0.6))
}
