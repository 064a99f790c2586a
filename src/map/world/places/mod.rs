//! What people have built in a world of edition 2: towns with streets and buildings, sites, paths and ferries.
//!
//! | stage | file |
//! |---|---|
//! | Even out the ground under towns and sites | `levelling` |
//! | Find level, open ground for sites all over the land | `clearings` |
//! | Find where each town meets the sea, and which need a ferry | `harbours` |
//! | Lay out each town's square and streets | `streets` |
//! | Line those with buildings | `plots` |
//! | Choose what each clearing holds | `sites` |
//! | Name the towns and the regions | `names` |
//!
//! `build` runs them, and all stand their props through `yard`.

mod build;
mod clearings;
mod harbours;
mod levelling;
mod names;
mod plots;
mod sites;
mod streets;
mod validate;
mod yard;

pub(super) use build::{Plan, level_towns};

use serde::{Deserialize, Serialize};

use crate::base::geometry::Point;
use crate::base::id::Id;
use crate::determinism::checksum::Checksum;
use crate::region::RegionId;

/// A town, a camp, a ruin or another place worth going to. It is the middle of its region.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Site {
    /// One of the pack's sites, such as `village`, `farm` or `ruin`.
    pub kind: Id,
    /// Its region.
    pub region: RegionId,
    /// Its middle, on open ground. At a cave or another entrance, this is right before the opening.
    pub position: Point,
    /// The turn about the y axis that brings +z round to its front, in radians.
    pub facing: f32,
    /// How far it reaches, in metres.
    pub radius: f32,
    /// Where its people and things belong.
    pub spots: Vec<Spot>,
}

/// Where someone or something belongs at a site.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Spot {
    /// One of the pack's roles.
    pub role: Id,
    /// On walkable ground.
    pub position: Point,
    /// The turn about the y axis, in radians.
    pub facing: f32,
    /// The index of the building that it is at the door of.
    pub building: Option<usize>,
}

/// A building of a town. It is shown by one of the map's props, and cannot be entered.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Building {
    /// One of the pack's buildings, such as `inn`, `smithy` or `home`.
    pub function: Id,
    /// The index of its town.
    pub town: usize,
    /// The middle of its floor.
    pub position: Point,
    /// The turn about the y axis that brings +z round to its front, in radians.
    pub facing: f32,
    /// Its width and its depth, in metres.
    pub size: [f32; 2],
    /// The foot of its door, in the middle of its front.
    pub door: Point,
    /// The nearest walkable ground before the door.
    pub doorstep: Point,
}

/// A street of a town, or a path to a site or a pier. It starts or ends on a road, a square or another path.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Path {
    /// Its middle line.
    pub points: Vec<Point>,
    /// Its width in metres.
    pub width: f32,
}

/// A boat between two shores that no walk joins. The graph has an edge for it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Ferry {
    /// The walkable ground at the head of each pier.
    pub ends: [Point; 2],
    /// The region of each end.
    pub regions: [RegionId; 2],
}

#[derive(Debug, Default, Serialize, Deserialize)]
pub(super) struct Places {
    pub sites: Vec<Site>,
    pub buildings: Vec<Building>,
    pub paths: Vec<Path>,
    pub ferries: Vec<Ferry>,
}

impl Places {
    pub fn is_empty(&self) -> bool {
        self.sites.is_empty()
    }

    /// Whether loaded places suit a world of so many towns and regions.
    pub fn is_consistent(&self, towns: usize, regions: usize) -> bool {
        let of_ferries = self.ferries.iter().flat_map(|ferry| ferry.regions);
        let spots = self.sites.iter().flat_map(|site| &site.spots);
        self.sites.iter().map(|site| site.region).chain(of_ferries).all(|region| (region as usize) < regions)
            && spots.filter_map(|spot| spot.building).all(|building| building < self.buildings.len())
            && self.buildings.iter().all(|building| building.town < towns)
            && self.paths.iter().all(|path| !path.points.is_empty())
    }

    pub fn hash(&self, sum: &mut Checksum) {
        for site in &self.sites {
            sum.text(&site.kind);
            site.spots.iter().for_each(|spot| sum.floats(&spot.position));
        }
        self.buildings.iter().for_each(|building| sum.text(&building.function));
        self.paths.iter().for_each(|path| sum.floats(path.points.as_flattened()));
    }
}

/// An x and a z, in metres.
type Flat = [f32; 2];

fn flat([x, _, z]: Point) -> Flat {
    [x, z]
}

fn gap(from: Flat, to: Flat) -> f32 {
    let dx = to[0] - from[0];
    let dz = to[1] - from[1];
    (dx * dx + dz * dz).sqrt()
}

/// The turn that faces from one position to another.
fn bearing(from: Flat, to: Flat) -> f32 {
    libm::atan2f(to[0] - from[0], to[1] - from[1])
}

/// A position and a turn, from which other positions are measured.
#[derive(Clone, Copy)]
struct Frame {
    origin: Flat,
    facing: f32,
    sine: f32,
    cosine: f32,
}

impl Frame {
    fn new(origin: Flat, facing: f32) -> Self {
        let (sine, cosine) = libm::sincosf(facing);
        Self { origin, facing, sine, cosine }
    }

    /// The position that lies so far along the frame's own x and z.
    fn at(self, [x, z]: Flat) -> Flat {
        [self.origin[0] + x * self.cosine + z * self.sine, self.origin[1] - x * self.sine + z * self.cosine]
    }

    fn ahead(self, metres: f32) -> Flat {
        self.at([0.0, metres])
    }

    /// The same turn at another position.
    fn moved(self, offset: Flat) -> Self {
        Self { origin: self.at(offset), ..self }
    }
}
