//! Stands props on a world's ground: on firm, even land, off the roads and clear of each other.

use std::f32::consts::{PI, TAU};

use super::{Flat, Frame, bearing, gap};
use crate::base::geometry::Point;
use crate::base::id::Id;
use crate::determinism::random::Random;
use crate::map::scenery::Dresser;
use crate::map::terrain::{Cover, Terrain};
use crate::pack::Content;
use crate::pack::places::{Offset, Placement};
use crate::region::CellGrid;

/// A prop that is deeper than this is a building, which stands at the height of its door. In metres.
const BUILDING_DEPTH: f32 = 3.5;

/// How far the ground under a prop may fall below its foot, which a plinth hides, and rise above it. In metres.
const MOST_FALL: f32 = 1.3;
const MOST_RISE: f32 = 0.7;

/// The ground under a prop is tested at points about this many metres apart, but no more than so many to a side.
const PROBE_STEP: f32 = 1.5;
const MOST_PROBES: usize = 12;

/// A prop this many metres or less from the middle of a layout may stand on the end of its path.
const END_OF_PATH: f32 = 2.1;

/// How many spots are tried for a scattered prop.
const SCATTER_TRIES: usize = 6;

/// The places that are tried for a prop of a ring, as shares of the way from the one before to the one after.
const RING_SHIFTS: [f32; 3] = [0.5, 0.25, 0.75];

/// The steps in which walkable ground is looked for, in metres; how many; and the directions, in radians.
const SEARCH_STEP: f32 = 0.5;
const SEARCH_STEPS: usize = 40;
const SEARCH_TURNS: [f32; 5] = [0.0, 0.45, -0.45, 0.9, -0.9];

/// The rectangle that a prop takes up.
#[derive(Clone, Copy)]
pub(super) struct Footprint {
    pub frame: Frame,
    pub size: Flat,
}

impl Footprint {
    /// The separating axis test, with a margin between the two.
    fn overlaps(&self, other: &Footprint, margin: f32) -> bool {
        let dx = other.frame.origin[0] - self.frame.origin[0];
        let dz = other.frame.origin[1] - self.frame.origin[1];
        let axes = |own: &Footprint| [[own.frame.cosine, -own.frame.sine], [own.frame.sine, own.frame.cosine]];
        let reach = |own: &Footprint, [x, z]: Flat| {
            let [across, along] = axes(own).map(|axis| (axis[0] * x + axis[1] * z).abs());
            (across * own.size[0] + along * own.size[1]) / 2.0
        };
        let is_close =
            |axis: Flat| (dx * axis[0] + dz * axis[1]).abs() < reach(self, axis) + reach(other, axis) + margin;
        axes(self).into_iter().chain(axes(other)).all(is_close)
    }

    /// Points all over it, with its corners.
    fn probes(self) -> impl Iterator<Item = Flat> {
        let steps = self.size.map(|side| (1 + (side / PROBE_STEP) as usize).min(MOST_PROBES));
        let along =
            move |axis: usize| (0..=steps[axis]).map(move |i| (i as f32 / steps[axis] as f32 - 0.5) * self.size[axis]);
        along(0).flat_map(move |x| along(1).map(move |z| self.frame.at([x, z])))
    }
}

/// The ground while it is built on.
pub(super) struct Yard<'a> {
    pub terrain: &'a mut Terrain,
    pub grid: &'a mut CellGrid,
    pub pack: &'a Content,
    pub dresser: Dresser<'a>,
    /// For each cell, whether nothing wild may grow on it.
    pub is_cleared: Vec<bool>,
    /// What stands in the town or on the site that is being built.
    taken: Vec<Footprint>,
    /// The suffix of the props that its people prefer.
    prop_suffix: &'a str,
    /// 1, or -1 where layouts are mirrored from left to right, so that two of a sort look less alike.
    handedness: f32,
}

impl<'a> Yard<'a> {
    pub fn new(terrain: &'a mut Terrain, grid: &'a mut CellGrid, pack: &'a Content) -> Self {
        let dresser = terrain.dresser(grid, pack);
        let is_cleared = vec![false; grid.cells.len()];
        Self { terrain, grid, pack, dresser, is_cleared, taken: Vec::new(), prop_suffix: "", handedness: 1.0 }
    }

    /// Starts on another town or site, which lies clear of all before it.
    pub fn begin(&mut self, prop_suffix: &'a str, is_mirrored: bool) {
        self.taken.clear();
        self.prop_suffix = prop_suffix;
        self.handedness = if is_mirrored { -1.0 } else { 1.0 };
    }

    /// A position of a layout, as it lies here.
    fn metres(&self, Offset([x, z]): Offset) -> Flat {
        [self.handedness * x as f32, z as f32]
    }

    pub fn is_on_map(&self, [x, z]: Flat) -> bool {
        let [width, depth] = self.terrain.land.field.extent();
        (0.0..width).contains(&x) && (0.0..depth).contains(&z)
    }

    pub fn cell_at(&self, [x, z]: Flat) -> usize {
        self.grid.nearest_cell(x, z)
    }

    /// Whether a position is on dry ground of some region.
    pub fn is_open(&self, at: Flat) -> bool {
        let cell = self.cell_at(at);
        self.is_on_map(at)
            && self.grid.owner(cell).is_some()
            && !super::super::crossings::is_wet(self.terrain, self.grid, cell)
    }

    pub fn ground_at(&self, [x, z]: Flat) -> Point {
        self.terrain.land.field.point_at(x, z)
    }

    /// Keeps solid props off the cells of a line, and off enough beside them to walk it with no diagonal step.
    pub fn reserve_line(&mut self, points: &[Point]) {
        let width = self.grid.width;
        for ends in points.windows(2) {
            let [from, to] = [ends[0], ends[1]].map(super::flat);
            let steps = 1 + (2.0 * gap(from, to) / self.grid.cell_size) as usize;
            let mut last = self.cell_at(from);
            self.dresser.reserve(last);
            for step in 1..=steps {
                let share = step as f32 / steps as f32;
                let cell = self.cell_at([0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis])));
                self.dresser.reserve(cell);
                self.dresser.reserve(cell / width * width + last % width);
                last = cell;
            }
        }
    }

    /// The nearest open ground before a position, which is then kept open.
    pub fn claim_spot(&mut self, from: Frame) -> Option<Point> {
        let is_clear = |at: Flat| {
            let body = Footprint { frame: Frame { origin: at, ..from }, size: [0.0; 2] };
            self.is_open(at) && self.taken.iter().all(|other| !other.overlaps(&body, SEARCH_STEP))
        };
        let fan = SEARCH_TURNS.map(|turn| Frame::new(from.origin, from.facing + turn));
        let mut tries = (0..SEARCH_STEPS).flat_map(|step| fan.map(|way| way.ahead(step as f32 * SEARCH_STEP)));
        let origin = tries.find(|&at| is_clear(at))?;
        self.dresser.reserve(self.cell_at(origin));
        self.taken.push(Footprint { frame: Frame { origin, ..from }, size: [2.0 * SEARCH_STEP; 2] });
        Some(self.terrain.stand_at(origin[0], origin[1]))
    }

    /// The prop that the people here build in place of this one, with what it takes up. A game may have removed it.
    pub fn local_prop(&self, id: &str) -> Option<(&'a Id, Flat)> {
        let props = &self.pack.props;
        let (id, kind) = props.get_key_value(&format!("{id}{}", self.prop_suffix)).or(props.get_key_value(id))?;
        Some((id, kind.solid.unwrap_or([kind.radius; 2]).map(|side| side as f32)))
    }

    /// Whether a footprint keeps a margin from all that stands here.
    pub fn has_room(&self, footprint: &Footprint, margin: f32) -> bool {
        !self.taken.iter().rev().any(|other| other.overlaps(footprint, margin))
    }

    /// Stands a prop if there is room, and returns where its foot is.
    pub fn stand(&mut self, id: &Id, footprint: Footprint, may_be_on_road: bool) -> Option<Point> {
        let Footprint { frame, size } = footprint;
        if !self.has_room(&footprint, 0.0) || !footprint.probes().all(|at| self.is_on_map(at)) {
            return None;
        }
        let [_, height, _] = self.ground_at(frame.ahead(if size[1] > BUILDING_DEPTH { size[1] / 2.0 } else { 0.0 }));
        let is_firm = |at @ [x, z]: Flat| {
            let cover = self.terrain.cover_at(x, z);
            let rise = self.ground_at(at)[1] - height;
            !cover.is_wet() && (may_be_on_road || cover != Cover::Road) && (-MOST_FALL..=MOST_RISE).contains(&rise)
        };
        if !footprint.probes().all(is_firm) {
            return None;
        }

        let position = [frame.origin[0], height, frame.origin[1]];
        let prop = self.dresser.prop(id, position, frame.facing, 1.0)?;
        self.dresser.place(self.grid, prop)?;
        self.taken.push(footprint);
        self.clear(frame, size.map(|side| side + PROBE_STEP));
        Some(position)
    }

    /// Keeps wild props off a rectangle.
    pub fn clear(&mut self, frame: Frame, size: Flat) {
        for cell in crate::map::scenery::cells_in_box(self.grid, frame.origin, size, frame.facing) {
            self.is_cleared[cell] = true;
        }
    }

    /// Marks the open ground near a line as road, or as trodden.
    pub fn tread(&mut self, ends: [Flat; 2], reach: f32, cover: Cover) {
        let land = &mut self.terrain.land;
        let reach = reach.max(super::super::roads::LEAST_HALF_WIDTH * land.field.spacing);
        for near in land.field.near_segment(ends.map(|[x, z]| [x, 0.0, z]), reach) {
            if matches!(land.cover[near.sample], Cover::Land | Cover::Town) {
                land.cover[near.sample] = cover;
            }
        }
    }

    /// Stands the props of some placements, and returns how many found room.
    pub fn lay_out(&mut self, layout: &[Placement], frame: Frame, on_road: bool, random: &mut Random) -> usize {
        let middle = frame.origin;
        let mut placed = 0;
        for placement in layout {
            let count = placement.count.draw(random);
            let start = frame.moved(self.metres(placement.at));
            let tries =
                placement.scatter.map(|_| SCATTER_TRIES).or(placement.ring.map(|_| RING_SHIFTS.len())).unwrap_or(1);
            for index in 0..count {
                let drawn = random.pick(&placement.props).filter(|_| random.chance(placement.chance));
                let Some((id, size)) = drawn.and_then(|id| self.local_prop(id)) else { continue };
                for shift in RING_SHIFTS.into_iter().cycle().take(tries) {
                    let (origin, facing) = if let Some(radius) = placement.ring {
                        let around = start.facing + TAU * (index as f32 + shift) / count as f32;
                        (Frame::new(start.origin, around).ahead(radius as f32), around + PI)
                    } else if let Some(radius) = placement.scatter {
                        // The square root spreads the draws evenly over the disc.
                        let away = Frame::new(start.origin, random.range(0.0, TAU));
                        (away.ahead(radius as f32 * random.unit().sqrt()), random.range(0.0, TAU))
                    } else {
                        let step = self.metres(placement.step.unwrap_or_default());
                        (start.at(step.map(|along| along * index as f32)), start.facing)
                    };
                    let frame = Frame::new(origin, facing + self.handedness * (placement.turn as f32).to_radians());
                    let may_be_on_road = on_road || gap(origin, middle) < END_OF_PATH;
                    if self.stand(id, Footprint { frame, size }, may_be_on_road).is_some() {
                        placed += 1;
                        break;
                    }
                }
            }
        }
        placed
    }

    /// The spots of a site's rule, each moved towards the middle until it is on open ground.
    pub fn claim_spots(&mut self, rule: &crate::pack::realm::SiteRule, frame: Frame) -> Vec<super::Spot> {
        let mut spots = Vec::new();
        for (role, offsets) in &rule.spots {
            for &offset in offsets {
                let wanted = frame.at(self.metres(offset));
                let facing = bearing(wanted, frame.origin);
                let position = self.claim_spot(Frame::new(wanted, facing));
                spots.extend(position.map(|position| super::Spot {
                    role: role.clone(),
                    position,
                    facing,
                    building: None,
                }));
            }
        }
        spots
    }
}
