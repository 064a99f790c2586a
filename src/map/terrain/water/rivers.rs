//! Traces rivers from their mouths up, and cuts their beds.

use serde::{Deserialize, Serialize};

use super::super::cover::Cover;
use super::flow::{Flow, around};
use super::lakes::Basins;
use super::{Land, WaterOptions};
use crate::algorithms::sort::StableSort;
use crate::base::geometry::Point;

/// The side of the smallest catchment that has a river at density 1, in wavelengths of the land.
const SPRING: f32 = 0.13;

/// A river's width over the side of its catchment.
const WIDTH: f32 = 0.017;

/// A tributary of fewer cells than this is left out.
const LEAST_CELLS: usize = 8;

/// How far the water lies below the valley floor, and the rise per metre of the bed and the banks.
const SUNK: f32 = 0.15;
const BANK: f32 = 0.3;

/// A river, from its spring or its lake to where it ends.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct River {
    /// The middle of its surface. The y never rises.
    pub points: Vec<Point>,
    /// In metres, at each point.
    pub widths: Vec<f32>,
    /// Where its last point is.
    pub mouth: Mouth,
}

/// Where a river ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Mouth {
    /// In the sea.
    Sea,
    /// In the lake with this index.
    Lake(usize),
    /// In the river with this index, which is lower than its own.
    River(usize),
    /// At the side of a map that has no sea.
    Edge,
}

/// A river yet to be traced: its last cell on land, its mouth, and the point where it meets another river.
type Lead = (usize, Mouth, Option<Point>);

pub(super) fn trace(
    flow: &Flow,
    basins: &Basins,
    cell: [f32; 2],
    land: &Land,
    [density, wavelength]: [f32; 2],
    options: &WaterOptions,
) -> Vec<River> {
    let spring = (SPRING * wavelength * SPRING * wavelength / (density * cell[0] * cell[1])).max(24.0);
    let is_river = |at: usize| flow.catchments[at] >= spring && basins.lake_at(at).is_none();
    let point = |at: usize| {
        [(at % flow.size[0]) as f32 * cell[0], land.sea_level + flow.filled[at], (at / flow.size[0]) as f32 * cell[1]]
    };
    let mouth = |at: usize| {
        let next = flow.receivers[at] as usize;
        let at_end = (flow.receivers[next] as usize == next).then_some(if flow.filled[next] == 0.0 {
            Mouth::Sea
        } else {
            Mouth::Edge
        });
        Some((at, basins.lake_at(next).map(Mouth::Lake).or(at_end).filter(|_| next != at)?, None))
    };
    let mut leads: Vec<Lead> =
        flow.order.iter().map(|&at| at as usize).filter(|&at| is_river(at)).filter_map(mouth).collect();
    let mut rivers = Vec::new();
    while let Some((last, mouth, junction)) = leads.pop() {
        // The largest feeder is the river itself, and the others are its tributaries.
        let (mut cells, mut forks) = (vec![flow.receivers[last] as usize, last], Vec::new());
        while let Some(&at) = cells.last().filter(|&&at| basins.lake_at(at).is_none()) {
            let mut feeders = Vec::new();
            around(at, flow.size, |_, other, _| {
                feeders
                    .extend((flow.receivers[other] as usize == at && flow.catchments[other] >= spring).then_some(other))
            });
            feeders.stable_sort_by_key(|&other| flow.catchments[other].to_bits());
            let Some(largest) = feeders.pop() else { break };
            forks.extend(feeders.into_iter().filter(|&other| is_river(other)).map(|other| (other, cells.len() - 1)));
            cells.push(largest);
        }
        let source = basins.lake_at(cells[cells.len() - 1]);
        if (cells.len() < LEAST_CELLS && source.is_none() && forks.is_empty())
            || source.is_some_and(|lake| mouth == Mouth::Lake(lake))
        {
            continue;
        }
        let mut points: Vec<Point> = cells.iter().map(|&at| point(at)).collect();
        points[0] = junction.unwrap_or(points[0]);
        smooth(&mut points);
        (1..points.len()).for_each(|i| points[i][1] = (points[i][1] - SUNK).max(points[i - 1][1]));
        leads.extend(forks.into_iter().map(|(at, index)| (at, Mouth::River(rivers.len()), Some(points[index]))));
        let width = |at: usize| WIDTH * options.river_width as f32 * (flow.catchments[at] * cell[0] * cell[1]).sqrt();
        let widths = (0..cells.len()).rev().map(|i| width(cells[i.max(1)])).collect();
        points.reverse();
        rivers.push(River { points, widths, mouth });
    }
    rivers
}

/// Rounds off the steps from cell to cell. The ends stay.
fn smooth(points: &mut [Point]) {
    for _ in 0..4 {
        let mut before = points[0];
        for i in 1..points.len() - 1 {
            let own = points[i];
            [0, 2]
                .into_iter()
                .for_each(|axis| points[i][axis] = (before[axis] + 2.0 * own[axis] + points[i + 1][axis]) / 4.0);
            before = own;
        }
    }
}

pub(super) fn carve(land: &mut Land, ford_width: f32) {
    let Land { field, cover, rivers, .. } = land;
    let spacing = field.spacing;
    for (ends, widths) in rivers.iter().flat_map(|river| river.points.windows(2).zip(river.widths.windows(2))) {
        // However narrow, a river wets an unbroken line of samples.
        let (half, kind) =
            ((widths[0] / 2.0).max(0.75 * spacing), if widths[0] < ford_width { Cover::Ford } else { Cover::River });
        for (sample, distance, along) in field.near_segment([ends[0], ends[1]], half + 3.0 * spacing) {
            let (surface, ashore) = (ends[0][1] + along * (ends[1][1] - ends[0][1]), distance - half);
            let shape = if ashore > 0.0 {
                ashore + ashore * ashore / spacing
            } else {
                (distance * distance / half - half) / 2.0
            };
            field.heights[sample] = field.heights[sample].min(surface + BANK * shape);
            if ashore <= 0.0 && matches!(cover[sample], Cover::Land | Cover::Ford) {
                cover[sample] = kind;
            }
        }
    }
}
