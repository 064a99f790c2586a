//! The part of the world that a plot is planned in.

use std::collections::BTreeMap;

use super::model::MAX_HOLDERS;
use crate::algorithms::sort::StableSort;
use crate::base::error::{Result, ensure};
use crate::cast::EntityKind;
use crate::cast::entity::NOWHERE;
use crate::cast::pool::Pool;
use crate::cast::world::World;
use crate::pack::plots::logic::{Kinds, PLAYER, Verb, Who};
use crate::quest::request::Request;
use crate::region::search::Search;

/// A crowded neighbourhood is thinned to this many characters and items.
const MAX_CHARACTERS: usize = 40;
const MAX_ITEMS: usize = 80;

/// The world as a quest from one place starts in it, and the neighbourhood of that place.
pub(super) struct Stage {
    pub world: World,
    pub pool: Pool,
}

/// What the stages of one request share.
pub(super) struct Theatre<'a> {
    request: &'a Request<'a>,
    pub world: World,
    /// By index of region, its places.
    places: BTreeMap<usize, Vec<Who>>,
    /// The places that reactions send people to, such as the jail.
    landmarks: Vec<Who>,
    /// The traits that reactions ask about.
    reactive: Vec<u16>,
}

impl<'a> Theatre<'a> {
    pub fn new(request: &'a Request<'a>, world: &World) -> Result<Self> {
        let (mut world, mut places) = (world.clone(), BTreeMap::<usize, Vec<Who>>::new());
        let cast = world.cast.clone();
        let everyone = cast.everyone();
        for &place in everyone.of(EntityKind::Place) {
            world.slots[place as usize].reachable = false;
            places.entry(request.graph.index(world.cast.get(place).region.unwrap_or(0))?).or_default().push(place);
        }
        for &place in request.access.regions.iter().filter_map(|region| places.get(region)).flatten() {
            world.slots[place as usize].reachable = true;
        }
        let (mut landmarks, mut reactive) = (Vec::new(), Vec::new());
        for law in &request.pack.book.reactions {
            for literal in law.query.conditions().filter(|literal| literal.holds) {
                let Verb::Trait(index) = literal.verb else { continue };
                reactive.push(index);
                if law.query.scope.kinds[literal.subject as usize] == Kinds::of(&[EntityKind::Place]) {
                    let has_it = |&&place: &&Who| world.cast.nature(place).traits.contains(&index);
                    landmarks.extend(everyone.of(EntityKind::Place).iter().find(has_it));
                }
            }
        }
        Ok(Self { request, world, places, landmarks, reactive })
    }

    pub fn region_of(&self, place: Who) -> Option<usize> {
        self.request.graph.index(self.world.cast.entities().get(place as usize)?.region?).ok()
    }

    /// Puts the player at a place.
    pub fn stage(&self, start: Who, needed: &[Who]) -> Result<Stage> {
        let mut world = self.world.clone();
        world.slots[PLAYER as usize].at = start;
        world.settle()?;
        let pool = self.neighbourhood(&world, (start, self.region_of(start).unwrap_or(0)), needed)?;
        Ok(Stage { world, pool })
    }

    /// All that is `needed`, the landmarks, and then the places nearest to a start, which is a place and its region.
    pub fn neighbourhood(&self, world: &World, (start, region): (Who, usize), needed: &[Who]) -> Result<Pool> {
        let everyone = world.cast.everyone();
        let holders = needed.iter().map(|&who| world.slots[who as usize].at);
        let mut members: Vec<Who> = [PLAYER].into_iter().chain(needed.iter().copied()).chain(holders).collect();
        members.retain(|&who| who != NOWHERE);

        let mut places: Vec<Who> = Vec::new();
        let mut add = |place: Who| {
            places.extend((place != NOWHERE && !places.contains(&place)).then_some(place));
            places.len()
        };
        let fixed = members.iter().map(|&who| world.place_of(who)).chain([start]).chain(self.landmarks.iter().copied());
        let (mut count, request) = (fixed.map(&mut add).last().unwrap_or(0), self.request);
        let mut search = Search::new(request.graph.links(), |edge| request.passable(edge, usize::MAX));
        let regions = search.start(region, u32::MAX);
        let all = everyone.of(EntityKind::Place);
        let mut nearest = regions.filter_map(|region| self.places.get(&region)).flatten().chain(all);
        while count < all.len().min(request.options.plot.places as usize) {
            count = nearest.next().map_or(usize::MAX, |&place| add(place));
        }

        // Where there is no room for all, those who take part in reactions go first, and then those nearest.
        let nearness = |who: Who| places.iter().position(|&place| place == world.place_of(who));
        let is_inert = |who: Who| !world.cast.nature(who).traits.iter().any(|index| self.reactive.contains(index));
        let room = MAX_CHARACTERS.min(MAX_HOLDERS.saturating_sub(places.len() + members.len()));
        let characters = everyone.of(EntityKind::Character).iter();
        let mut characters: Vec<_> =
            characters.filter_map(|&who| Some((nearness(who)?, who))).map(|it| (is_inert(it.1), it)).collect();
        characters.sort_unstable();
        members.extend(characters.into_iter().take(room).map(|it| it.1.1).chain(places.iter().copied()));
        members.sort_unstable();
        let is_in = |item: &&Who| {
            members.binary_search(&world.slots[**item as usize].at).is_ok() || world.place_of(**item) == NOWHERE
        };
        let mut items: Vec<Who> = everyone.of(EntityKind::Item).iter().filter(is_in).copied().collect();
        items.stable_sort_by_key(|&item| {
            (world.slots[item as usize].at != PLAYER, is_inert(item), nearness(item).unwrap_or(usize::MAX))
        });
        members.extend(items.into_iter().take(MAX_ITEMS));

        let pool = Pool::new(&world.cast, members);
        let holders = pool.of(EntityKind::Character).len() + pool.of(EntityKind::Place).len();
        ensure!(
            holders <= MAX_HOLDERS,
            OutOfWork,
            "a plot can involve {MAX_HOLDERS} characters and places, and this needs {holders}"
        );
        Ok(pool)
    }
}
