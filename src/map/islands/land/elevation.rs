//! How high each island floats, and the decks that join them.
//!
//! The level climbs away from the spawn, so that the islands ahead show their cliffs. Each island draws a height that it
//! would like, and is then lowered until no bridge is too steep. That is the lower envelope of cones, which a search from
//! all islands at once finds as it would find shortest paths.

use std::collections::VecDeque;

use crate::determinism::random::Random;
use crate::map::{Bridge, Heightfield};
use crate::pack::islands::BridgeStyle;
use crate::region::search::Links;

/// The most that a bridge rises from end to end, per metre. With its curve it stays well below the steepest walk.
const STEEPEST_BRIDGE: f32 = 0.3;

/// How far islands would like to rise for each bridge from the spawn, and how far they stray from that, in the most
/// that one bridge may rise.
const CLIMB: f32 = 0.5;
const STRAY: f32 = 1.1;

/// How far the middle of a deck lies above the line between its ends, as a share of its length.
const ROPE_CAMBER: f32 = -0.045;
const STONE_CAMBER: f32 = 0.05;

/// The elevation of each island. The first has the spawn, and is at 0.
pub(super) fn draw(links: &Links, bridge_length: f32, random: &mut Random) -> Vec<f32> {
    // Count the bridges from the spawn, breadth first.
    let mut hops = vec![None; links.regions()];
    hops[0] = Some(0.0);
    let mut queue = VecDeque::from([0]);
    while let Some(island) = queue.pop_front() {
        for link in links.from(island) {
            if hops[link.to as usize].is_none() {
                hops[link.to as usize] = hops[island].map(|hops: f32| hops + 1.0);
                queue.push_back(link.to as usize);
            }
        }
    }

    // Lower the neighbours of each island to one step above it. An island that was lowered has another turn. That ends
    // soon, since the wishes of two islands differ by little more than the steps between them allow.
    let mut steps: Vec<f32> =
        hops.iter().map(|hops| CLIMB * hops.unwrap_or(0.0) + random.range(-STRAY, STRAY)).collect();
    queue.extend(0..steps.len());
    while let Some(island) = queue.pop_front() {
        let highest = steps[island] + 1.0;
        for link in links.from(island) {
            if steps[link.to as usize] > highest {
                steps[link.to as usize] = highest;
                queue.push_back(link.to as usize);
            }
        }
    }
    steps.iter().map(|step| (step - steps[0]) * STEEPEST_BRIDGE * bridge_length).collect()
}

/// Writes the deck of a bridge, whose ends have their heights, into the ground. It is a parabola, and level across.
pub(super) fn hang_deck(ground: &mut Heightfield, bridge: &Bridge, style: BridgeStyle) {
    let axis = bridge.axis();
    let [mut low_end, mut high_end] = bridge.ends;
    if low_end[2 * axis] > high_end[2 * axis] {
        std::mem::swap(&mut low_end, &mut high_end);
    }
    let tiles = bridge.rect.size()[axis] as f32;
    let camber = tiles * ground.spacing * if style == BridgeStyle::Rope { ROPE_CAMBER } else { STONE_CAMBER };
    for corner in bridge.rect.corner_samples().rows(ground.width).flatten() {
        let place = [corner % ground.width, corner / ground.width][axis] as u32;
        let share = (place - bridge.rect.start()[axis]) as f32 / tiles;
        let line = low_end[1] * (1.0 - share) + high_end[1] * share;
        ground.heights[corner] = line + 4.0 * camber * share * (1.0 - share);
    }
}
