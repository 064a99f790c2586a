//! Traces rivers from their mouths up, and cuts their beds.
//!
//! A cell carries a river if its catchment is large enough. Those cells form trees, rooted at the sea and at lakes.
//! Each tree is cut into rivers by following, at every confluence, the branch with the largest catchment. That branch
//! is the main stem, and each of the others is traced later as a tributary.

use serde::{Deserialize, Serialize};

use super::super::cover::Cover;
use super::super::heightfield::NearSample;
use super::flow::{Flow, for_neighbours};
use super::lakes::Basins;
use super::{Land, WaterGrid, course};
use crate::algorithms::sort::StableSort;
use crate::base::geometry::{Point, smoothstep};

/// The side of the smallest catchment that has a river at density 1, in wavelengths of the land.
const SPRING_CATCHMENT_SIDE: f32 = 0.13;

/// However dense rivers are asked to be, a river drains at least this many cells.
const LEAST_CATCHMENT: f32 = 24.0;

/// A river's width over the side of its catchment.
const WIDTH_PER_CATCHMENT_SIDE: f32 = 0.017;

/// From edition 2 on, a river gains this share of its width by the time that the side of its catchment is the second
/// number, in wavelengths of the land. Beyond that it gains no more. Brooks so stay narrow enough to wade, and
/// great rivers narrow enough to bridge.
const BROADENING: f32 = 1.3;
pub(super) const BROAD_CATCHMENT_SIDE: f32 = 0.6;

/// A river of fewer cells than this is left out, unless it drains a lake or has a tributary.
const LEAST_CELLS: usize = 8;

/// More rounds make a river's course rounder, but take it further from the floor of its valley.
const SMOOTHING_ROUNDS: usize = 4;

/// How far the surface of a river lies below the valley floor, in metres.
const SURFACE_DEPTH: f32 = 0.15;

/// The rise per metre of the bed and of the bank, where they meet at the water's edge.
const BANK_RISE: f32 = 0.3;

/// How far beyond the water's edge the banks are cut, in samples.
const BANK_REACH: f32 = 3.0;

/// The least half-width of a bed, in samples. It is a little over half a quad's diagonal, so that even the narrowest
/// river wets an unbroken line of samples.
const LEAST_HALF_WIDTH: f32 = 0.75;

/// A river, from its spring or its lake to where it ends.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct River {
    /// The middle line of its surface, going downstream. The y never rises.
    pub points: Vec<Point>,
    /// Its width in metres at each point.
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

/// The lower end of a river that is yet to be traced.
struct Outfall {
    /// The river's last cell before its mouth.
    cell: usize,
    mouth: Mouth,
    /// For a tributary, the point of the larger river at which it ends.
    confluence: Option<Point>,
}

/// A tributary that was passed on the way up a main stem.
struct Tributary {
    /// Its last cell before the confluence.
    cell: usize,
    /// The index of the confluence among the main stem's cells.
    joins_at: usize,
}

/// The cells that must drain through a cell for it to carry a river. At density 0 this is infinite.
pub(super) fn least_catchment(wavelength: f32, density: f32, grid: WaterGrid) -> f32 {
    let square_metres = SPRING_CATCHMENT_SIDE * wavelength * SPRING_CATCHMENT_SIDE * wavelength;
    (square_metres / (density * grid.spacing[0] * grid.spacing[1])).max(LEAST_CATCHMENT)
}

/// What rivers are traced from.
pub(super) struct Drainage<'a> {
    pub flow: &'a Flow,
    pub basins: &'a Basins,
    pub grid: WaterGrid,
    pub sea_level: f32,
    /// See [`least_catchment`].
    pub least_catchment: f32,
    /// The factor on the width of rivers, from the options.
    pub width_factor: f32,
    /// [`BROAD_CATCHMENT_SIDE`] in metres. In edition 1 there is none, and rivers do not wind either.
    pub broad_catchment_side: Option<f32>,
}

impl Drainage<'_> {
    /// All rivers, each after the river that it runs into.
    pub fn trace_rivers(&self) -> Vec<River> {
        // Start with the rivers that end in the sea, in a lake or at the side of the map.
        let mut outfalls = Vec::new();
        for &cell in &self.flow.order {
            let cell = cell as usize;
            if self.is_river(cell)
                && let Some(mouth) = self.mouth_below(cell)
            {
                outfalls.push(Outfall { cell, mouth, confluence: None });
            }
        }

        let mut rivers = Vec::new();
        while let Some(Outfall { cell, mouth, confluence }) = outfalls.pop() {
            let (cells, tributaries) = self.main_stem(cell);

            // Leave out short stubs, and streams that leave a lake only to run back into it.
            let source_lake = self.basins.lake_at(cells[cells.len() - 1]);
            let is_stub = cells.len() < LEAST_CELLS && source_lake.is_none() && tributaries.is_empty();
            if is_stub || source_lake.is_some_and(|lake| mouth == Mouth::Lake(lake)) {
                continue;
            }

            // Tributaries must end on the smoothed course, so they are queued only once that is known.
            // The mouth's cell also drains other rivers, so the mouth takes the width of the cell before it.
            let mut widths: Vec<f32> = (0..cells.len()).map(|i| self.width_at(cells[i.max(1)])).collect();
            let mut points = self.course(&cells, &mut widths, confluence);
            for Tributary { cell, joins_at } in tributaries {
                outfalls.push(Outfall { cell, mouth: Mouth::River(rivers.len()), confluence: Some(points[joins_at]) });
            }

            // Turn the river round to run downstream.
            points.reverse();
            widths.reverse();
            rivers.push(River { points, widths, mouth });
        }
        rivers
    }

    fn is_river(&self, cell: usize) -> bool {
        self.flow.catchments[cell] >= self.least_catchment && self.basins.lake_at(cell).is_none()
    }

    /// The mouth that a cell drains straight into, if it does.
    fn mouth_below(&self, cell: usize) -> Option<Mouth> {
        let receiver = self.flow.receivers[cell] as usize;
        if receiver == cell {
            return None;
        }
        if let Some(lake) = self.basins.lake_at(receiver) {
            return Some(Mouth::Lake(lake));
        }
        let drains_further = self.flow.receivers[receiver] as usize != receiver;
        if drains_further {
            return None;
        }
        let is_sea = self.flow.filled[receiver] == 0.0;
        Some(if is_sea { Mouth::Sea } else { Mouth::Edge })
    }

    /// Walks upstream from a river's last cell to its spring or its lake. Returns the cells, starting with that of the
    /// mouth, and the tributaries that join on the way.
    fn main_stem(&self, last: usize) -> (Vec<usize>, Vec<Tributary>) {
        let flow = self.flow;
        let mut cells = vec![flow.receivers[last] as usize, last];
        let mut tributaries = Vec::new();
        let mut cell = last;
        while self.basins.lake_at(cell).is_none() {
            // The donors of a cell are the neighbours that drain to it. Only those with enough water count here.
            let mut donors = Vec::new();
            for_neighbours(cell, flow.size, |_, neighbour, _| {
                if flow.receivers[neighbour] as usize == cell && flow.catchments[neighbour] >= self.least_catchment {
                    donors.push(neighbour);
                }
            });

            // The largest donor is the river itself, and the others are its tributaries.
            donors.stable_sort_by_key(|&donor| flow.catchments[donor].to_bits());
            let Some(largest) = donors.pop() else { break };
            for donor in donors {
                if self.is_river(donor) {
                    tributaries.push(Tributary { cell: donor, joins_at: cells.len() - 1 });
                }
            }
            cells.push(largest);
            cell = largest;
        }
        (cells, tributaries)
    }

    /// The points of a river's surface, from its mouth up.
    fn course(&self, cells: &[usize], widths: &mut [f32], confluence: Option<Point>) -> Vec<Point> {
        let WaterGrid { size: [width, _], spacing } = self.grid;
        let point_of = |&cell: &usize| {
            let y = self.sea_level + self.flow.filled[cell];
            [(cell % width) as f32 * spacing[0], y, (cell / width) as f32 * spacing[1]]
        };
        let mut points: Vec<Point> = cells.iter().map(point_of).collect();
        let mouth_floor = points[0][1];
        if let Some(confluence) = confluence {
            points[0] = confluence;
        }
        smooth(&mut points);
        if self.broad_catchment_side.is_some() {
            let leaves_lake = self.basins.lake_at(cells[cells.len() - 1]).is_some();
            course::taper(widths);
            course::wind(&mut points, widths, spacing[0]);
            smooth(&mut points);
            course::keep_within(&mut points, self.grid);
            course::sink(&mut points, widths, spacing[0], mouth_floor, leaves_lake);
            return points;
        }

        // Sink the surface below the valley floor, but never below the next point downstream.
        for i in 1..points.len() {
            points[i][1] = (points[i][1] - SURFACE_DEPTH).max(points[i - 1][1]);
        }
        points
    }

    /// A river's width in metres, which grows with the square root of the area that it drains.
    fn width_at(&self, cell: usize) -> f32 {
        let square_metres = self.flow.catchments[cell] * self.grid.spacing[0] * self.grid.spacing[1];
        let side = square_metres.sqrt();
        let broadening =
            self.broad_catchment_side.map_or(0.0, |broad| smoothstep(0.25 * broad, broad, side) * side.min(broad));
        WIDTH_PER_CATCHMENT_SIDE * self.width_factor * (side + BROADENING * broadening)
    }
}

/// Rounds off the steps from cell to cell with a 1-2-1 filter along x and z. The ends and the heights stay.
fn smooth(points: &mut [Point]) {
    debug_assert!(points.len() >= 2);
    for _ in 0..SMOOTHING_ROUNDS {
        // The filter reads each point's neighbours as they were before this round.
        let mut previous = points[0];
        for i in 1..points.len() - 1 {
            let own = points[i];
            for axis in [0, 2] {
                points[i][axis] = (previous[axis] + 2.0 * own[axis] + points[i + 1][axis]) / 4.0;
            }
            previous = own;
        }
    }
}

/// Half the width of the bed that a river of this width gets, on samples that are `spacing` metres apart.
pub(super) fn half_bed_width(width: f32, spacing: f32) -> f32 {
    (width / 2.0).max(LEAST_HALF_WIDTH * spacing)
}

/// Cuts the beds and banks of the land's rivers into its heights, and marks the samples under their water.
pub(super) fn carve(land: &mut Land, ford_width: f32) {
    let Land { field, cover, rivers, .. } = land;
    let spacing = field.spacing;
    for river in rivers {
        for (ends, &width) in river.points.windows(2).zip(&river.widths) {
            let upstream = ends[0];
            let downstream = ends[1];
            let half_width = half_bed_width(width, spacing);
            let water = if width < ford_width { Cover::Ford } else { Cover::River };
            let reach = half_width + BANK_REACH * spacing;
            for NearSample { sample, distance, along } in field.near_segment([upstream, downstream], reach) {
                // The cross-section is two parabolas, the bed and the bank. Both pass through the water's edge with a
                // slope of 1. The bank steepens outwards, so that it soon meets the ground above.
                let surface = upstream[1] + along * (downstream[1] - upstream[1]);
                let past_edge = distance - half_width;
                let profile = if past_edge > 0.0 {
                    past_edge + past_edge * past_edge / spacing
                } else {
                    (distance * distance / half_width - half_width) / 2.0
                };
                field.heights[sample] = field.heights[sample].min(surface + BANK_RISE * profile);

                // Deep water is never turned into a ford.
                if past_edge <= 0.0 && matches!(cover[sample], Cover::Land | Cover::Ford) {
                    cover[sample] = water;
                }
            }
        }
    }
}
