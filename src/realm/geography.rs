//! The part of a realm that play does not change: its areas, its sites, its factions, and the nests that its things come
//! from. It only grows, as areas are made.
//!
//! A *nest* is a standing order for so many things of one sort, such as a town's two soldiers or a pack of five
//! enemies.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::ground::{Ground, Patch, WHOLE_REGION};
use super::store::Record;
use super::survey::Survey;
use super::vocabulary::{TRAVEL, Vocabulary};
use super::{Area, AreaId, Faction, Portal, Site, ThingKind};
use crate::base::error::Result;
use crate::base::geometry::{Point, distance};
use crate::base::id::Id;
use crate::map::Map;
use crate::pack::Content;
use crate::region::{Direction, Edge, Key, Region, RegionGraph};

/// The limits on the regions of one area, and on the things of a realm.
pub(super) const MAX_REGIONS: usize = 50_000;
pub(super) const MAX_THINGS: usize = 1_000_000;

/// The cost of the edge that a cave mouth or a flight of stairs is, as so many metres of walking.
const PORTAL_COST: f32 = 10.0;

/// A standing order for things in one region.
#[derive(Clone, Debug)]
pub(super) struct Nest {
    pub members: Members,
    pub count: u32,
    /// The index of the site that they belong to.
    pub site: usize,
}

#[derive(Clone, Debug)]
pub(super) enum Members {
    /// One of the pack's roles. They stand at their site, or at this position and facing where a layout has one.
    Role(Id, Option<(Point, f32)>),
    /// One of a group's nouns, which is drawn anew once all are lost unless it is named here. They keep together
    /// anywhere.
    Noun { group: Id, kind: ThingKind, only: Option<Id> },
}

/// What an area has once it is made: its ground, and the indices of its regions, its sites and its keys.
#[derive(Debug)]
pub(super) struct Part {
    pub ground: Ground,
    pub regions: Range<usize>,
    pub sites: Range<usize>,
    pub keys: Range<usize>,
    /// Hashing a large map takes milliseconds, so it is done once.
    pub map_checksum: OnceLock<u64>,
}

#[derive(Clone, Debug)]
pub(super) struct Geography {
    pub areas: Vec<Area>,
    /// By area.
    pub parts: Vec<Option<Arc<Part>>>,
    /// The areas that are made, in the order of making them.
    pub made: Vec<AreaId>,
    /// The graphs of their maps, joined by their portals.
    graph: RegionGraph,
    /// Area by area: first each region's own site, in the order of the regions, and then the others.
    pub sites: Vec<Site>,
    pub site_by_id: HashMap<Id, usize>,
    /// By region, its own site and its other sites.
    pub own_sites: Vec<usize>,
    pub other_sites: Vec<Range<usize>>,
    pub portals: Vec<Portal>,
    pub portal_by_id: HashMap<Id, usize>,
    /// By region.
    pub portals_in: Vec<Vec<usize>>,
    /// The first area's regions whose own site is one of the pack's, as a town is.
    pub towns: Vec<usize>,
    /// By region.
    pub nests: Vec<Vec<Nest>>,
    pub factions: Vec<Faction>,
    /// For each faction, its side and the position of its town, if it has one.
    pub faction_seats: Vec<(Id, Option<Point>)>,
    pub notes: Vec<String>,
}

impl Geography {
    /// The first area, with the plans of all others. `map_options` are those that its map was made with.
    pub fn new(
        first: Area,
        mut survey: Survey,
        map_options: &str,
        pack: &Content,
        vocabulary: &Vocabulary,
    ) -> Result<Self> {
        let map = survey.ground.map.clone();
        let mut notes = map.notes().to_vec();
        if !vocabulary.ruled_out.is_empty() {
            let tales = vocabulary.ruled_out.join(", ");
            notes.push(format!("these tales cannot be played with realm.verbs and this pack: {tales}"));
        }
        let mut geography = Self {
            areas: vec![first],
            parts: vec![None],
            made: Vec::new(),
            graph: map.graph().clone(),
            sites: Vec::new(),
            site_by_id: HashMap::new(),
            own_sites: Vec::new(),
            other_sites: Vec::new(),
            portals: Vec::new(),
            portal_by_id: HashMap::new(),
            portals_in: Vec::new(),
            towns: std::mem::take(&mut survey.towns),
            nests: Vec::new(),
            factions: std::mem::take(&mut survey.factions),
            faction_seats: std::mem::take(&mut survey.faction_seats),
            notes,
        };
        geography.add_part(0, survey);
        geography.plan_areas(map_options, pack, vocabulary)?;
        geography.add_portals(0, pack);
        let ferries = map.world().map_or(&[][..], |world| world.ferries());
        if vocabulary.has_verb(TRAVEL) {
            geography.add_ferries(ferries, pack);
        } else if !ferries.is_empty() {
            let crossings: Vec<_> = ferries.iter().map(|ferry| ferry.regions).collect();
            geography.graph = geography.graph.without_edges(&crossings)?;
        }
        Ok(geography)
    }

    /// Adds an area whose parent is made.
    pub fn add(&mut self, area: AreaId, survey: Survey, pack: &Content) -> Result<()> {
        self.graph = self.graph_with(area, &survey)?;
        self.add_part(area, survey);
        self.add_portals(area, pack);
        Ok(())
    }

    /// The graph with that of an area's map, and an edge for the way in.
    fn graph_with(&self, area: AreaId, survey: &Survey) -> Result<RegionGraph> {
        let own = survey.ground.map.graph();
        let first = self.areas[area as usize].first_region;
        let [way_in, _] = super::portals::ids_of(area);
        let entrance = self.graph.region(self.portals[self.portal_by_id[&*way_in]].region)?;

        let own_name = |key: &Id| super::locks::own_key_name(key, area);
        let region = |(region, site): (&Region, &Site)| Region {
            id: site.region,
            name: site.name.to_string(),
            act: entrance.act,
            ..region.clone()
        };
        let edge = |edge: &Edge| Edge {
            from: first + edge.from,
            to: first + edge.to,
            lock: edge.lock.as_ref().map(own_name),
            ..edge.clone()
        };
        let key = |key: &Key| Key { name: own_name(&key.name), region: first + key.region, ..key.clone() };
        let way_in = Edge {
            from: entrance.id,
            to: first + own.spawn().id,
            cost: PORTAL_COST,
            lock: None,
            direction: Direction::Both,
        };
        self.graph.grown(
            own.regions().iter().zip(&survey.sites).map(region).collect(),
            own.edges().iter().map(edge).chain([way_in]).collect(),
            own.keys().iter().map(key).collect(),
        )
    }

    /// Puts an area's sites and nests after the others. The graph must have its regions already.
    fn add_part(&mut self, area: AreaId, Survey { ground, sites, other_sites, mut nests, .. }: Survey) {
        let regions = self.nests.len()..self.nests.len() + nests.len();
        let first = self.sites.len();
        self.site_by_id.extend(sites.iter().zip(first..).map(|(site, index)| (Id::from(&*site.id), index)));
        self.sites.extend(sites);
        self.own_sites.extend(first..first + regions.len());
        self.other_sites.extend(other_sites.into_iter().map(|sites| first + sites.start..first + sites.end));
        nests.iter_mut().flatten().for_each(|nest| nest.site += first);
        self.nests.extend(nests);
        self.portals_in.resize(regions.end, Vec::new());

        let all_keys = self.graph.keys().len();
        let keys = all_keys - ground.map.graph().keys().len()..all_keys;
        self.areas[area as usize].map = Some(ground.map.clone());
        let part = Part { ground, regions, sites: first..self.sites.len(), keys, map_checksum: OnceLock::new() };
        self.parts[area as usize] = Some(Arc::new(part));
        self.made.push(area);
    }

    pub fn is_made(&self, area: AreaId) -> bool {
        self.parts.get(area as usize).is_some_and(Option::is_some)
    }

    /// What an area that is made has.
    pub fn part(&self, area: AreaId) -> &Part {
        self.parts[area as usize].as_ref().expect("only an area that is made is played in")
    }

    pub fn map_of(&self, area: AreaId) -> &Arc<Map> {
        &self.part(area).ground.map
    }

    /// The first area's map.
    pub fn map(&self) -> &Arc<Map> {
        self.map_of(0)
    }

    /// The graph as the seed gives it.
    pub fn graph(&self) -> &RegionGraph {
        &self.graph
    }

    pub fn region(&self, index: usize) -> &Region {
        &self.graph().regions()[index]
    }

    /// The site that has a region's name.
    pub fn own_site(&self, region: usize) -> &Site {
        &self.sites[self.own_sites[region]]
    }

    /// The area that a region is in.
    pub fn area_of(&self, region: usize) -> AreaId {
        self.own_site(region).area
    }

    /// The index of the site with this id.
    pub fn find_site(&self, id: &str) -> Option<usize> {
        self.site_by_id.get(id).or_else(|| self.site_by_id.get(&Id::from(id))).copied()
    }

    /// The index of the region that a site is in.
    pub fn region_of_site(&self, site: usize) -> usize {
        self.graph().index(self.sites[site].region).unwrap_or(0)
    }

    /// The index of an area's region whose own site is nearest to a position.
    pub fn nearest_region(&self, area: AreaId, position: Point) -> usize {
        let regions = self.part(area).regions.clone();
        regions.min_by_key(|&region| distance(self.own_site(region).position, position).to_bits()).unwrap_or(0)
    }

    /// The index of the region at a position that a game has given, which is checked. Water, cliffs and walls have none.
    pub fn region_at(&self, area: AreaId, position: Point, likely: usize) -> Result<Option<usize>> {
        let Part { ground, regions, .. } = self.part(area);
        let likely = if regions.contains(&likely) { likely - regions.start } else { 0 };
        Ok(ground.region_at(position, likely)?.map(|region| regions.start + region))
    }

    /// The part of a region that is within `reach` cells of a position.
    pub fn patch_near(&self, region: usize, near: Point, reach: usize) -> Patch<'_> {
        let Part { ground, regions, .. } = self.part(self.area_of(region));
        ground.patch(region - regions.start, near, reach)
    }

    /// All of a region that can be walked to from its middle.
    pub fn patch(&self, region: usize) -> Patch<'_> {
        let Part { ground, regions, .. } = self.part(self.area_of(region));
        self.patch_near(region, ground.middles[region - regions.start], WHOLE_REGION)
    }

    /// The index of the site that a thing comes from.
    pub fn home_site(&self, record: &Record) -> usize {
        let nest = record.nest().and_then(|nest| self.nests[record.home as usize].get(nest as usize));
        nest.map_or(self.own_sites[record.home as usize], |nest| nest.site)
    }

    /// The faction of someone of this side: the side's only one, or that of the town nearest to them or to the way in.
    pub fn faction_of(&self, side: &Id, region: usize) -> Option<u32> {
        let site = match self.area_of(region) {
            0 => self.own_site(region),
            area => &self.sites[self.areas[area as usize].plan.site],
        };
        let gap = |seat: &Option<Point>| seat.map_or(0, |town| distance(town, site.position).to_bits());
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
