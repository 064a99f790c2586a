//! The part of a realm that never changes: its sites, its factions, and the nests that its things come from.
//!
//! A *nest* is a standing order for so many things of one sort, such as a town's two soldiers or a pack of five
//! enemies.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::OnceLock;

use super::ground::Ground;
use super::store::Record;
use super::{Area, Faction, Site, ThingKind};
use crate::base::error::{Result, ensure};
use crate::base::geometry::{Point, distance};
use crate::base::id::Id;
use crate::execution::memory::{self, Reservation};
use crate::map::Map;
use crate::region::{Region, RegionGraph};

/// The limits on a realm's size.
pub(super) const MAX_REGIONS: usize = 50_000;
pub(super) const MAX_THINGS: usize = 1_000_000;

/// The bytes of a thing with its share of the indices, as measured.
const BYTES_PER_THING: u64 = 700;

/// A standing order for things in one region.
#[derive(Debug)]
pub(super) struct Nest {
    pub members: Members,
    pub count: u32,
    /// The index of the site that they belong to.
    pub site: usize,
}

#[derive(Debug)]
pub(super) enum Members {
    /// One of the pack's roles. They stand at their site, or at this position and facing where a layout has one.
    Role(Id, Option<(Point, f32)>),
    /// One of a group's nouns, which is drawn anew once all are lost unless it is named here. They keep together
    /// anywhere.
    Noun { group: Id, kind: ThingKind, only: Option<Id> },
}

#[derive(Debug)]
pub(super) struct Geography {
    pub areas: Vec<Area>,
    pub ground: Ground,
    /// First each region's own site, in the order of the regions, and then the others.
    pub sites: Vec<Site>,
    pub site_by_id: HashMap<Id, usize>,
    /// By region, its other sites.
    pub other_sites: Vec<Range<usize>>,
    /// The regions whose own site is one of the pack's, as a town is.
    pub towns: Vec<usize>,
    /// By region.
    pub nests: Vec<Vec<Nest>>,
    pub factions: Vec<Faction>,
    /// For each faction, its side and the position of its town, if it has one.
    pub faction_seats: Vec<(Id, Option<Point>)>,
    pub notes: Vec<String>,
    /// Hashing a large map takes milliseconds, so it is done once.
    pub map_checksum: OnceLock<u64>,
}

impl Geography {
    /// Refuses more things than the limit, and finds room for the rest.
    pub fn room_for_things(&self) -> Result<Reservation> {
        let count: u64 = self.nests.iter().flatten().map(|nest| u64::from(nest.count)).sum();
        ensure!(
            count <= MAX_THINGS as u64,
            InvalidInput,
            "the realm would have {count} things, and the limit is {MAX_THINGS}; lower realm.density"
        );
        memory::reserve(format_args!("peopling a realm with {count} things"), BYTES_PER_THING * count)
    }

    pub fn map(&self) -> &Map {
        &self.areas[0].map
    }

    /// The graph as the seed gives it.
    pub fn graph(&self) -> &RegionGraph {
        self.map().graph()
    }

    pub fn region(&self, index: usize) -> &Region {
        &self.graph().regions()[index]
    }

    /// The index of the site with this id.
    pub fn find_site(&self, id: &str) -> Option<usize> {
        self.site_by_id.get(id).or_else(|| self.site_by_id.get(&Id::from(id))).copied()
    }

    /// The index of the region that a site is in.
    pub fn region_of_site(&self, site: usize) -> usize {
        self.graph().index(self.sites[site].region).unwrap_or(0)
    }

    /// The index of the region whose own site is nearest to a position.
    pub fn nearest_region(&self, position: Point) -> usize {
        (0..self.nests.len())
            .min_by_key(|&region| distance(self.sites[region].position, position).to_bits())
            .unwrap_or(0)
    }

    /// The index of the site that a thing comes from.
    pub fn home_site(&self, record: &Record) -> usize {
        let nest = record.nest().and_then(|nest| self.nests[record.home as usize].get(nest as usize));
        nest.map_or(record.home as usize, |nest| nest.site)
    }

    /// The faction of someone of this side: the side's only one, or that of the nearest town.
    pub fn faction_of(&self, side: &Id, region: usize) -> Option<u32> {
        let gap = |seat: &Option<Point>| seat.map_or(0, |town| distance(town, self.sites[region].position).to_bits());
        let of_side = (0..).zip(&self.faction_seats).filter(|(_, (own, _))| own == side);
        of_side.min_by_key(|(_, (_, seat))| gap(seat)).map(|(index, _)| index)
    }
}

impl Nest {
    /// Whether it holds this noun and no other.
    pub fn is_only_for(&self, noun: &Id) -> bool {
        matches!(&self.members, Members::Noun { only: Some(only), .. } if only == noun)
    }
}
