//! The course of a river, from edition 2 on: it winds where it runs slowly, and lies sunk between its banks.
//!
//! Points and widths go from the mouth up, as rivers are traced.

use std::f32::consts::TAU;

use super::super::heightfield::length_squared;
use super::WaterGrid;
use crate::base::geometry::{Point, smoothstep};

/// The length of one meander, in widths of the river, as Leopold and Wolman (1960) measured it.
const MEANDER_LENGTH: f32 = 11.0;

/// A meander is at least this many cells long, or the points could not follow it.
const LEAST_MEANDER_CELLS: f32 = 13.0;

/// How far a meander swings to each side, as a share of its length.
const MEANDER_SWING: f32 = 0.1;

/// The widest swing, in cells. A wider one would leave the valley's floor and cut into the hills.
const MOST_SWING: f32 = 3.5;

/// A river winds freely where it falls less than the first per metre, and not at all above the second.
const MEANDER_FALLS: [f32; 2] = [0.015, 0.06];

/// The direction and the fall at a point are measured between the points this many before and after it.
const SPAN: usize = 4;

/// How far the water lies under the valley's floor: the first in cells, and the second as a share of its width.
const DEPTH_OF_CELL: f32 = 0.12;
const DEPTH_OF_WIDTH: f32 = 0.055;

/// From one point to the next upstream, the water gains at most this much on the valley's floor, in cells.
const MOST_GAIN: f32 = 0.012;

/// The most by which a river narrows from one point to the next upstream, as a share of its width.
const MOST_NARROWING: f32 = 0.08;

/// Spreads the jump in width at each confluence over the stretch above it.
pub(super) fn taper(widths: &mut [f32]) {
    for i in 1..widths.len() {
        widths[i] = widths[i].max((1.0 - MOST_NARROWING) * widths[i - 1]);
    }
}

/// Moves the points that have swung off the map back to its side.
pub(super) fn keep_within(points: &mut [Point], WaterGrid { size, spacing }: WaterGrid) {
    for point in points {
        point[0] = point[0].clamp(0.0, (size[0] - 1) as f32 * spacing[0]);
        point[2] = point[2].clamp(0.0, (size[1] - 1) as f32 * spacing[1]);
    }
}

/// Swings the points from side to side with a sine wave. The ends stay. `cell` is the side of a cell in metres.
pub(super) fn wind(points: &mut [Point], widths: &[f32], cell: f32) {
    let straight = points.to_vec();
    let last = points.len() - 1;
    // The place of the mouth sets the phase, so that rivers differ.
    let mut phase = (straight[0][0] + straight[0][2]) % TAU;
    for i in 1..last {
        let [below, above] = [straight[i.saturating_sub(SPAN)], straight[(i + SPAN).min(last)]];
        let [dx, dz] = [above[0] - below[0], above[2] - below[2]];
        let run = length_squared([dx, dz]).sqrt().max(cell);
        let length = (MEANDER_LENGTH * widths[i]).max(LEAST_MEANDER_CELLS * cell);
        phase += TAU * cell / length;

        // A second, slower wave makes some bends wide and some narrow.
        let wave = libm::sinf(phase + 0.9 * libm::sinf(0.37 * phase));
        let slowness = 1.0 - smoothstep(MEANDER_FALLS[0], MEANDER_FALLS[1], (above[1] - below[1]) / run);
        let freedom = smoothstep(0.0, 0.5 * length, i.min(last - i) as f32 * cell);
        let swing = (MEANDER_SWING * length).min(MOST_SWING * cell) * wave * slowness * freedom / run;
        points[i][0] -= swing * dz;
        points[i][2] += swing * dx;
    }
}

/// Sinks the points from the valley's floor to the water's surface, but never below the next one downstream. The mouth
/// is at its level already, and `mouth_floor` is the floor there. A river that leaves a lake starts at the lake's level.
pub(super) fn sink(points: &mut [Point], widths: &[f32], cell: f32, mouth_floor: f32, leaves_lake: bool) {
    let last = points.len() - 1;
    let most_gain = MOST_GAIN * cell;
    // A tributary meets a larger river, which lies deeper than it does, and rises from that by degrees.
    let mut depth = mouth_floor - points[0][1];
    for i in 1..=last {
        depth = (DEPTH_OF_CELL * cell + DEPTH_OF_WIDTH * widths[i]).max(depth - most_gain);
        let allowed = if leaves_lake { (last - i) as f32 * 2.0 * most_gain } else { f32::MAX };
        points[i][1] = (points[i][1] - depth.min(allowed)).max(points[i - 1][1]);
    }
}
