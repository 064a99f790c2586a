//! Checks what must hold of a realm, through the calls that a game has and with none of the generator's logic.

use std::collections::{BTreeMap, BTreeSet};

use super::store::Origin;
use super::{Area, Event, EventKind, Portal, Realm, RealmQuest, StageState, Thing, ThingKind};
use crate::base::error::{Result, ensure, error};
use crate::base::geometry::{Point, distance};
use crate::journal::QuestState;
use crate::map::{Map, Tile};
use crate::quest::{Goal, QuestId};
use crate::region::CellGrid;
use crate::text::Text;

/// No quest takes this many hints, so hints that go round in a circle are an error and not a hang.
const MAX_HINTS: usize = 10_000;

/// The side of the squares that props are filed under, in metres. No prop reaches further.
const PROP_SQUARE: f32 = 64.0;

impl Realm {
    /// Checks that ids and names tell things apart; that all which the realm has placed stands on clear ground that can
    /// be walked to; that portals join the areas; that quests name only what exists, ask nothing of the dead, and have
    /// their markers on their targets; and that following hints on a copy finishes every accepted quest, whichever is taken
    /// first. Areas that are not yet made are left so.
    pub fn validate(&self) -> Result<()> {
        let things = self.things();
        self.validate_names(&things)?;
        self.areas().iter().try_for_each(|area| self.validate_ground(area, &things))?;
        self.validate_portals()?;

        let quests = self.quests();
        for quest in &quests {
            self.validate_quest(quest, &things)
                .map_err(|cause| error!(FailedValidation, "quest {} ({}): {cause}", quest.id, quest.title))?;
        }
        for marker in self.markers() {
            let position = self.position_of(&marker.target)?;
            ensure!(
                marker.position == position,
                FailedValidation,
                "quest {}'s marker is not where {:?} is",
                marker.quest,
                marker.target
            );
        }

        let mut active: Vec<QuestId> =
            quests.iter().filter(|quest| quest.state == QuestState::Active).map(|quest| quest.id).collect();
        for _ in 0..active.len() {
            self.clone().finish_in_order(&active)?;
            active.rotate_left(1);
        }
        Ok(())
    }

    fn is_games_own(&self, id: &str) -> bool {
        self.things.look_up(id).is_some_and(|slot| self.things[slot].origin == Origin::Game)
    }

    fn validate_names(&self, things: &[Thing]) -> Result<()> {
        let mut ids = BTreeSet::new();
        let mut names = BTreeSet::new();
        let of_sites = self.sites().iter().map(|site| (&site.id, &site.name));
        for (id, name) in things.iter().map(|thing| (&thing.id, &thing.name)).chain(of_sites) {
            ensure!(ids.insert(id.to_lowercase()), FailedValidation, "the id {id:?} is used twice");
            let tells_apart = !name.is_empty() && (self.is_games_own(id) || names.insert(&**name));
            ensure!(tells_apart, FailedValidation, "{id:?} is not the only one to be called {name:?}");
        }
        for Portal { id, .. } in self.portals() {
            ensure!(ids.insert(id.to_lowercase()), FailedValidation, "the id {id:?} is used twice");
        }
        for thing in things {
            if let Some(holder) = &thing.holder {
                let holder = self
                    .thing(holder)
                    .map_err(|cause| error!(FailedValidation, "{:?} has no holder: {cause}", thing.id))?;
                let can_hold =
                    matches!(holder.kind, ThingKind::Person | ThingKind::Creature) && thing.kind == ThingKind::Item;
                ensure!(can_hold, FailedValidation, "{:?} cannot hold {:?}", holder.id, thing.id);
            }
            ensure!(
                ids.contains(&thing.home),
                FailedValidation,
                "{:?} comes from {:?}, which is no site",
                thing.id,
                thing.home
            );
        }
        Ok(())
    }

    /// Checks an area's sites and portals, and the things that stand where the realm has put them.
    fn validate_ground(&self, area: &Area, things: &[Thing]) -> Result<()> {
        let Some((map, grid)) = area.map.as_ref().and_then(|map| Some((map, map.cells()?))) else { return Ok(()) };
        let is_connected = cells_joined_to_regions(map, grid);
        let props = props_by_square(map);
        let is_placed = |thing: &&Thing| {
            thing.holder.is_none() && self.things.look_up(&thing.id).is_some_and(|slot| !self.things[slot].is_put)
        };

        let things = things.iter().filter(|thing| thing.area == area.id).filter(is_placed);
        let sites = self.sites().iter().filter(|site| site.area == area.id);
        let portals = self.portals().iter().filter(|portal| portal.area == area.id);
        let spots = things
            .map(|thing| (&thing.id, thing.position, thing.region, Some(thing)))
            .chain(sites.map(|site| (&site.id, site.position, site.region, None)))
            .chain(portals.map(|portal| (&portal.id, portal.position, portal.region, None)));
        for (id, position, region, thing) in spots {
            let [x, _, z] = position;
            let ground = map.sample(x, z).map_err(|cause| error!(FailedValidation, "{id:?}: {cause}"))?;
            let cell = grid.nearest_cell(x, z);
            ensure!(
                ground.walkable && is_connected[cell],
                FailedValidation,
                "{id:?} at {position:?} cannot be walked to"
            );
            ensure!(
                ground.region.map(|own| area.first_region + own) == Some(region),
                FailedValidation,
                "{id:?} at {position:?} is not in its region, {region}"
            );
            let Some(thing) = thing.filter(|thing| thing.role != "door") else { continue };

            let is_in_door =
                map.level().is_some_and(|level| matches!(level.tiles()[cell], Tile::Door | Tile::LockedDoor));
            ensure!(
                !is_in_door && !ground.cover.is_wet(),
                FailedValidation,
                "{id:?} at {position:?} stands in a door or in water"
            );
            let is_in_prop = props
                .get(&square_of(position))
                .into_iter()
                .flatten()
                .any(|&(foot, radius)| distance([foot[0], position[1], foot[2]], position) < radius);
            ensure!(!is_in_prop, FailedValidation, "{id:?} at {position:?} stands in a prop");
            let on_same_spot = self.things_near(thing.area, position, 0.1)?;
            let other = on_same_spot.iter().filter(is_placed).find(|other| other.id != *id);
            // What is dropped in a region with no room left lies at its middle.
            let is_last_resort = self.sites().iter().any(|site| site.position == position);
            ensure!(
                other.is_none() || is_last_resort,
                FailedValidation,
                "{id:?} at {position:?} stands on {:?}",
                other.map(|other| &other.id)
            );
        }
        Ok(())
    }

    fn position_of(&self, id: &str) -> Result<Point> {
        match self.sites().iter().find(|site| site.id == id) {
            Some(site) => Ok(site.position),
            None => self.thing(id).map(|thing| thing.position).map_err(|cause| error!(FailedValidation, "{cause}")),
        }
    }

    fn validate_quest(&self, quest: &RealmQuest, things: &[Thing]) -> Result<()> {
        let Some(details) = &quest.details else { return self.validate_tale(quest) };
        ensure!(!self.thing(&quest.giver)?.is("dead"), FailedValidation, "its giver is dead");
        if let Some(plot) = &details.plot {
            plot.validate()?;
        }
        if quest.state == QuestState::Offered {
            // An offer that its giver still makes can be accepted.
            let mut copy = self.clone();
            if copy.talk(&quest.giver)?.choices.iter().any(|choice| choice.quest == Some(quest.id)) {
                copy.accept(quest.id)?;
            }
        }

        for stage in quest.stages[quest.stage..].iter().filter(|stage| stage.done < stage.count) {
            // Of a pack or a patch, enough must be left.
            let is_there = |id: &&String| self.position_of(id).is_ok();
            let needed = if stage.count > 1 { (stage.count - stage.done) as usize } else { 1 };
            ensure!(
                stage.targets.iter().filter(is_there).count() >= needed,
                FailedValidation,
                "{:?} lacks its targets",
                stage.task
            );
            if matches!(stage.goal, Goal::Talk | Goal::Deliver | Goal::Escort | Goal::Free | Goal::Capture) {
                let dead = stage.targets.iter().find(|id| self.thing(id).is_ok_and(|thing| thing.is("dead")));
                ensure!(dead.is_none(), FailedValidation, "{:?} is about {dead:?}, who is dead", stage.task);
            }
            self.validate_words(&stage.text, things)?;
        }
        Ok(())
    }

    /// Checks that a tale's open stages are about what exists, and plays a copy to each ending that it promises.
    fn validate_tale(&self, quest: &RealmQuest) -> Result<()> {
        ensure!(!quest.endings.is_empty(), FailedValidation, "it promises no ending");
        for stage in quest.stages.iter().filter(|stage| stage.state == StageState::Open && !stage.is_optional) {
            let has_target = stage.targets.is_empty() || stage.targets.iter().any(|id| self.position_of(id).is_ok());
            ensure!(has_target, FailedValidation, "{:?} lacks its targets", stage.task);
        }
        for ending in &quest.endings {
            let mut copy = self.clone();
            copy.play.events.clear();
            if quest.state == QuestState::Offered {
                copy.accept(quest.id)?;
            }
            let last = copy.follow_hints(quest.id, Some(&ending.id))?;
            let reached = last.as_ref().and_then(|event| event.ending.as_ref()).map(|own| &own.id);
            let news = last.as_ref().map(|event| &event.text);
            ensure!(
                reached == Some(&ending.id),
                FailedValidation,
                "hints do not lead to {:?}, but to {reached:?}: {news:?}",
                ending.id
            );
        }
        Ok(())
    }

    /// Checks that each name in a sentence is that of a thing or a site.
    fn validate_words(&self, text: &Text, things: &[Thing]) -> Result<()> {
        let is_name = |text: &Text| {
            text.key().is_none_or(|key| {
                ["areas.", "roles.", "sites.", "texts.name_"].iter().any(|start| key.starts_with(start))
            })
        };
        for (placeholder, word) in text.arguments().filter(|&(placeholder, _)| placeholder != "count") {
            if !is_name(word) || word.key().is_some_and(|key| key.ends_with(".directions")) {
                self.validate_words(word, things)?;
                continue;
            }
            let names = things.iter().map(|thing| &thing.name).chain(self.sites().iter().map(|site| &site.name));
            let mut names = names.chain(self.areas().iter().map(|area| &area.name));
            // A key is named by its sort, and a game's graph may give two regions one name.
            let exists = placeholder == "key" || names.any(|name| **name == **word);
            ensure!(exists, FailedValidation, "{text:?} names {word:?}, which is no thing or site");
        }
        Ok(())
    }

    /// Follows a quest's hints until it ends, and returns the last event about it.
    fn follow_hints(&mut self, quest: QuestId, ending: Option<&str>) -> Result<Option<Event>> {
        for _ in 0..MAX_HINTS {
            if !self.play.commissions.contains_key(&quest) {
                break;
            }
            let followed = self.hint_towards(quest, ending).and_then(|hint| {
                self.move_player(hint.area, hint.position)?;
                // Arriving may have changed what is to be done.
                let now = self.hint_towards(quest, ending).ok().filter(|now| now.target == hint.target);
                now.and_then(|now| now.choice).map_or(Ok(()), |choice| self.choose(&hint.target, &choice).map(drop))
            });
            followed.map_err(|cause| error!(FailedValidation, "quest {quest} cannot be played on: {cause}"))?;
        }
        Ok(self
            .play
            .events
            .iter()
            .rfind(|event| event.quest == Some(quest) && event.kind != EventKind::Marker)
            .cloned())
    }

    /// Follows the hints of some quests, one quest after another, and checks that each is finished.
    fn finish_in_order(&mut self, quests: &[QuestId]) -> Result<()> {
        self.play.events.clear();
        for &quest in quests {
            let last = self.follow_hints(quest, None)?;
            let is_done = last.as_ref().is_some_and(|event| event.kind == EventKind::Done);
            ensure!(
                is_done,
                FailedValidation,
                "in the order {quests:?}, hints do not finish quest {quest}; the last news was {:?}",
                last.map(|event| event.text)
            );
        }
        Ok(())
    }
}

/// By cell, whether it can be walked to from the position of some region. The graph says which of those the player can
/// reach.
fn cells_joined_to_regions(map: &Map, grid: &CellGrid) -> Vec<bool> {
    let mut is_joined = vec![false; grid.cells().len()];
    let mut waiting: Vec<usize> =
        map.graph().regions().iter().map(|region| grid.nearest_cell(region.position[0], region.position[2])).collect();
    while let Some(cell) = waiting.pop() {
        if grid.cells()[cell] != CellGrid::BLOCKED && !std::mem::replace(&mut is_joined[cell], true) {
            waiting.extend(grid.neighbours(cell));
        }
    }
    is_joined
}

fn square_of([x, _, z]: Point) -> [i32; 2] {
    [x, z].map(|metres| (metres / PROP_SQUARE).floor() as i32)
}

/// The foot and the radius of each prop, under every square that it may reach into.
fn props_by_square(map: &Map) -> BTreeMap<[i32; 2], Vec<(Point, f32)>> {
    let mut props: BTreeMap<[i32; 2], Vec<(Point, f32)>> = BTreeMap::new();
    let Some(terrain) = map.terrain() else { return props };
    // A solid prop stands on blocked cells, where nothing can be walked to.
    for prop in terrain.props().iter().filter(|prop| terrain.prop_styles()[prop.kind as usize].solid.is_none()) {
        let radius = terrain.prop_styles()[prop.kind as usize].radius * prop.scale;
        let [x, y, z] = prop.position;
        let corners = [[-radius, -radius], [radius, -radius], [-radius, radius], [radius, radius]];
        for square in
            corners.into_iter().map(|[east, south]| square_of([x + east, y, z + south])).collect::<BTreeSet<_>>()
        {
            props.entry(square).or_default().push((prop.position, radius));
        }
    }
    props
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::map::MapKind;
    use crate::realm::RealmOptions;
    use crate::realm::store::{Location, Slot, Spot};
    use crate::{Context, Pack, Seed};

    /// Moves a thing behind the realm's back.
    fn shift(realm: &mut Realm, slot: Slot, position: Point) {
        let spot = Spot { position, ..realm.things.spot_of(slot) };
        realm.things.relocate(slot, Location::Standing(spot));
    }

    #[test]
    fn it_finds_each_sort_of_fault_that_is_planted() {
        let options = RealmOptions { offers: 1, methods: vec![crate::quest::Method::Arc], ..RealmOptions::default() };
        let size = r#"{"width": 192, "height": 192, "regions": 48}"#;
        let realm =
            Realm::generate(MapKind::World, None, Seed(1), size, &options, &Pack::default(), &Context::default());
        let mut realm = realm.unwrap();
        realm.accept(0).unwrap();
        realm.validate().unwrap();

        let quest = realm.quest(0).unwrap();
        let (_, boss) = quest.cast.iter().find(|(part, _)| *part == "boss").unwrap();
        let [giver, boss] = [&quest.giver, boss].map(|id| realm.things.find(id).unwrap());
        let region = realm.things.region_of(giver);
        let neighbour = *realm.things.standing_in(region).iter().find(|&&slot| slot != giver).unwrap();
        let map = realm.map().clone();
        let is_in_region = |&[x, _, z]: &Point| map.sample(x, z).unwrap().region == Some(region as u32);
        let prop = map.terrain().unwrap().props().iter().map(|prop| prop.position).find(is_in_region).unwrap();

        type Fault<'a> = &'a dyn Fn(&mut Realm);
        let faults: [(Fault, &str); 8] = [
            (&|realm| realm.things[boss].name = realm.things[giver].name.clone(), "not the only one"),
            (&|realm| realm.things[boss].name = Some(Text::plain("Another")), "no thing or site"),
            (&|realm| shift(realm, giver, [0.0; 3]), "cannot be walked to"),
            (&|realm| shift(realm, giver, prop), "stands in a prop"),
            (&|realm| shift(realm, giver, realm.things.spot_of(neighbour).position), "stands on"),
            (&|realm| realm.things[giver].statuses |= 1 << realm.vocabulary.dead, "is dead"),
            (&|realm| realm.play.markers.values_mut().for_each(|marker| marker.position[0] += 1.0), "marker"),
            (&|realm| realm.things[boss].kind = ThingKind::Fixture, "cannot be played on"),
        ];
        for (plant, cause) in faults {
            let mut faulty = realm.clone();
            plant(&mut faulty);
            let error = faulty.validate().expect_err(cause);
            assert!(error.to_string().contains(cause), "wanted {cause:?}, got {error}");
        }
    }
}
