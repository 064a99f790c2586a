//! Portals: the cave mouths, stairs and ferries by which the player gets where they cannot walk.
//!
//! They come in pairs, and each pair is one edge of the realm's graph. So the proofs of quests know nothing of them.

use serde::{Deserialize, Serialize};

use super::geography::Geography;
use super::store::{Location, PLAYER_SLOT, Spot};
use super::vocabulary::TRAVEL;
use super::{AreaId, Choice, Event, EventKind, Realm};
use crate::base::error::{Result, ensure};
use crate::base::geometry::{Point, distance};
use crate::base::id::Id;
use crate::execution::context::Context;
use crate::map::Ferry;
use crate::pack::Content;
use crate::region::RegionId;
use crate::region::search::Search;
use crate::text::Text;

/// A spot from which the player can travel to another, in this area or in the next.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Portal {
    /// What the game calls it. No thing or site has the same id.
    pub id: String,
    /// `way_in`, `way_out`, `stairs_down`, `stairs_up` or `ferry`.
    pub kind: Id,
    /// What the player is told that it is called.
    pub name: Text,
    /// The area that it is in.
    pub area: AreaId,
    /// The region that it is in.
    pub region: RegionId,
    /// Where the player stands to take it, and where they come out from the other side.
    pub position: Point,
    /// The area that it leads to, which for a ferry is its own.
    pub to_area: AreaId,
    /// The id of the portal at which it comes out. That is listed once its area is made.
    pub exit: String,
}

/// The ids of the portal that leads into an area, and of the one that leads back out.
pub(super) fn ids_of(area: AreaId) -> [String; 2] {
    ["in", "out"].map(|way| format!("portal_{area}_{way}"))
}

impl Geography {
    /// Adds the portals that stand in an area which has just been made: back to its parent, and on to the areas that it
    /// is the parent of.
    pub fn add_portals(&mut self, area: AreaId, pack: &Content) {
        let map = self.map_of(area).clone();
        let own = &self.areas[area as usize];
        let portal = |kind: &str, named: AreaId, region, position, to_area, [id, exit]: [String; 2]| Portal {
            id,
            kind: kind.into(),
            name: pack.texts[&*format!("name_{kind}")][0].phrase(&[("area", &self.areas[named as usize].name)]),
            area,
            region,
            position,
            to_area,
            exit,
        };

        let mut portals = Vec::new();
        if let Some(parent) = own.parent {
            let (kind, named) = if own.plan.is_lower_floor { ("stairs_up", parent) } else { ("way_out", area) };
            let spawn = map.graph().spawn();
            let [way_in, way_out] = ids_of(area);
            portals.push(portal(kind, named, own.first_region + spawn.id, spawn.position, parent, [way_out, way_in]));
        }
        for child in self.areas.iter().filter(|child| child.parent == Some(area)) {
            let (kind, region, position) = match map.level().filter(|_| child.plan.is_lower_floor) {
                Some(level) => ("stairs_down", own.first_region + level.exit_region(), level.exit()),
                None => ("way_in", self.sites[child.plan.site].region, self.sites[child.plan.site].position),
            };
            portals.push(portal(kind, child.id, region, position, child.id, ids_of(child.id)));
        }
        portals.into_iter().for_each(|portal| self.add_portal(portal));
    }

    /// Adds a portal at each end of the first area's ferries.
    pub fn add_ferries(&mut self, ferries: &[Ferry], pack: &Content) {
        for (index, ferry) in ferries.iter().enumerate() {
            let ids = [1, 2].map(|end| format!("ferry_{index}_{end}"));
            for (here, there) in [(0, 1), (1, 0)] {
                // A pier may lie some way from its town, which is what a traveller would ask for.
                let gap = |&town: &&usize| distance(self.own_site(*town).position, ferry.ends[there]).to_bits();
                let town = self.towns.iter().min_by_key(gap).map_or(ferry.regions[there] as usize, |&town| town);
                self.add_portal(Portal {
                    id: ids[here].clone(),
                    kind: "ferry".into(),
                    name: pack.texts["name_ferry"][0].phrase(&[("region", &self.own_site(town).name)]),
                    area: 0,
                    region: ferry.regions[here],
                    position: ferry.ends[here],
                    to_area: 0,
                    exit: ids[there].clone(),
                });
            }
        }
    }

    fn add_portal(&mut self, portal: Portal) {
        let region = self.graph().index(portal.region).unwrap_or(0);
        self.portals_in[region].push(self.portals.len());
        self.portal_by_id.insert(portal.id.as_str().into(), self.portals.len());
        self.portals.push(portal);
    }

    /// The index of the portal with this id.
    pub fn find_portal(&self, id: &str) -> Option<usize> {
        self.portal_by_id.get(id).or_else(|| self.portal_by_id.get(&Id::from(id))).copied()
    }

    /// The portal at which another comes out, if its area is made.
    pub fn exit_of(&self, portal: &Portal) -> Option<&Portal> {
        Some(&self.portals[*self.portal_by_id.get(&*portal.exit)?])
    }

    /// The first portal that a path of regions takes, with the index on the path of the region that it is in.
    pub fn first_portal_on(&self, path: &[usize]) -> Option<(usize, &Portal)> {
        path.windows(2).enumerate().find_map(|(index, hop)| {
            let mut portals = self.portals_in[hop[0]].iter().map(|&portal| &self.portals[portal]);
            let leads_on =
                |portal: &&Portal| self.exit_of(portal).is_some_and(|exit| exit.region == self.region(hop[1]).id);
            Some((index, portals.find(leads_on)?))
        })
    }
}

impl Realm {
    /// The portals of the areas that are made. To take one, [choose](Realm::choose) `travel` with its id.
    pub fn portals(&self) -> &[Portal] {
        &self.geography.portals
    }

    /// The index of the portal that an id names. Most name a thing, and are told from the rest by one look-up.
    pub(super) fn portal_with_id(&self, id: &str) -> Option<usize> {
        if self.things.has(id) { None } else { self.geography.find_portal(id) }
    }

    /// The first portal on the shortest way from the player to a region, whatever locks are on that.
    pub(super) fn portal_towards(&self, region: usize) -> Option<&Portal> {
        let here = self.play.region as usize;
        if self.portals().is_empty() || region == here {
            return None;
        }
        let path = Search::new(self.journal.present_graph().links(), |_| true).path(here, region)?;
        Some(self.geography.first_portal_on(&path)?.1)
    }

    /// The choice to take a portal, unless the game has shut its way.
    pub(super) fn choice_at(&self, portal: &Portal) -> Option<Choice> {
        let graph = self.journal.present_graph();
        if let Some(exit) = self.geography.exit_of(portal) {
            graph.links().between(graph.index(portal.region).ok()?, graph.index(exit.region).ok()?)?;
        }
        let marker = self.play.markers.values().find(|marker| marker.portal.as_ref() == Some(&portal.id));
        let text = self.pack.content().say("choice_travel", &[("name", &portal.name)]);
        Some(Choice {
            id: TRAVEL.into(),
            verb: TRAVEL.into(),
            text,
            quest: marker.map(|marker| marker.quest),
            price: 0,
        })
    }

    /// Takes the player through the portal with this index, with whoever follows them. `verb` is the game's word for it.
    pub(super) fn travel(&mut self, portal: usize, verb: &str) -> Result<()> {
        let portal = self.portals()[portal].clone();
        let id = &portal.id;
        ensure!(
            verb.eq_ignore_ascii_case(TRAVEL),
            NotFound,
            "{id:?} is a portal, whose one choice is {TRAVEL:?}, not {verb:.80?}"
        );
        ensure!(self.choice_at(&portal).is_some(), Unsatisfiable, "the way through {id:?} has been shut");
        self.make_area(portal.to_area, &Context::default())?;

        let exit = self.geography.exit_of(&portal).expect("an area that is made has its portals").clone();
        let region = self.geography.graph().index(exit.region)?;
        let spot = Spot { region: region as u32, position: exit.position, facing: 0.0 };
        self.things.relocate(PLAYER_SLOT, Location::Standing(spot));
        self.tell_of_entering(Some(exit));
        self.play(None, |realm| realm.enter_region(region))
    }

    /// Tells the game that the player has come out of a portal, or else that they are in the area which it said.
    pub(super) fn tell_of_entering(&mut self, exit: Option<Portal>) {
        let player = self.view(PLAYER_SLOT);
        let region = &self.geography.own_site(self.things.region_of(PLAYER_SLOT)).name;
        let text = self.pack.content().say("event_entered", &[("region", region)]);
        self.play.events.push_back(Event {
            area: Some(player.area),
            thing: Some(player),
            is_echo: exit.is_none(),
            portals: exit.into_iter().collect(),
            ..Event::new(EventKind::Entered, text)
        });
    }
}
