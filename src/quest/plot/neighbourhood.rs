//! Chooses the part of the cast that a plot is planned in.
//!
//! The number of ground rules grows with a power of the number of entities, so the planner looks only at a few places
//! and at what is there. Whatever it finds is then replayed with the whole cast.

use std::collections::BTreeMap;

use super::packed::MAX_HOLDERS;
use crate::algorithms::sort::StableSort;
use crate::base::error::{Result, ensure};
use crate::cast::EntityKind;
use crate::cast::entity::NOWHERE;
use crate::cast::pool::Pool;
use crate::cast::state::CastState;
use crate::pack::plots::logic::{EntityIndex, Kinds, PLAYER, Verb};
use crate::quest::request::{ALL_LOCKS, Request};
use crate::region::search::Search;

/// A crowded neighbourhood is thinned to this many characters and items. More would find more paths, more slowly.
const MAX_CHARACTERS: usize = 40;
const MAX_ITEMS: usize = 80;

/// A planning problem without its goals: the state that a quest starts in, and the entities that it may use.
pub(super) struct Problem {
    /// It is settled, and has the player where the quest starts.
    pub start: CastState,
    pub pool: Pool,
}

impl Problem {
    pub fn has_whole_cast(&self) -> bool {
        self.pool.members.len() == self.start.by_entity.len()
    }
}

/// Chooses neighbourhoods for one request.
pub(super) struct Neighbourhoods<'a> {
    request: &'a Request<'a>,
    /// The state that the request was made in, with only those places reachable that its start leads to.
    pub state: CastState,
    /// By the index of a region, its places.
    places_by_region: BTreeMap<usize, Vec<EntityIndex>>,
    /// The places that reactions send people to, such as the jail. Every neighbourhood has them.
    reaction_places: Vec<EntityIndex>,
    /// The traits that reactions ask for, such as being a soldier.
    reaction_traits: Vec<u16>,
}

impl<'a> Neighbourhoods<'a> {
    pub fn new(request: &'a Request<'a>, original: &CastState) -> Result<Self> {
        let cast = &original.cast;
        let all_places = cast.everyone().of(EntityKind::Place);

        // The request may start elsewhere than the player is, so work out anew which places can be reached.
        let mut state = original.clone();
        let mut places_by_region = BTreeMap::<usize, Vec<EntityIndex>>::new();
        for &place in all_places {
            state.by_entity[place as usize].reachable = false;
            let region = request.graph.index(cast.get(place).region.unwrap_or(0))?;
            places_by_region.entry(region).or_default().push(place);
        }
        for region in &request.access.regions {
            for &place in places_by_region.get(region).into_iter().flatten() {
                state.by_entity[place as usize].reachable = true;
            }
        }

        // Note what the reactions ask for, so that a neighbourhood reacts as the whole cast would.
        let mut reaction_places = Vec::new();
        let mut reaction_traits = Vec::new();
        for reaction in &request.pack.domain.reactions {
            for literal in reaction.query.conditions().filter(|literal| literal.holds) {
                let Verb::Trait(index) = literal.verb else { continue };
                reaction_traits.push(index);
                if reaction.query.scope.kinds[literal.subject as usize] == Kinds::of(&[EntityKind::Place]) {
                    reaction_places
                        .extend(all_places.iter().find(|&&place| cast.statics(place).traits.contains(&index)));
                }
            }
        }
        Ok(Self { request, state, places_by_region, reaction_places, reaction_traits })
    }

    /// The index of a place's region, or `None` for [`NOWHERE`].
    pub fn region_index(&self, place: EntityIndex) -> Option<usize> {
        self.request.graph.index(self.state.cast.entities().get(place as usize)?.region?).ok()
    }

    /// The problem of a quest that starts with the player at `place`.
    pub fn problem_at(&self, place: EntityIndex, needed: &[EntityIndex]) -> Result<Problem> {
        let mut start = self.state.clone();
        start.by_entity[PLAYER as usize].at = place;
        start.settle()?;
        let pool = self.around(&start, place, self.region_index(place).unwrap_or(0), needed)?;
        Ok(Problem { start, pool })
    }

    /// The neighbourhood of a place, which may be [`NOWHERE`], in the region with this index. It has all that is
    /// `needed`.
    pub fn around(&self, state: &CastState, place: EntityIndex, region: usize, needed: &[EntityIndex]) -> Result<Pool> {
        let everyone = state.cast.everyone();

        // The player, what is needed, and whatever holds that.
        let mut members = vec![PLAYER];
        members.extend_from_slice(needed);
        for &entity in needed {
            members.push(state.of(entity).at);
        }
        members.retain(|&entity| entity != NOWHERE);

        let places = self.choose_places(state, place, region, &members);
        let nearness = |entity: EntityIndex| places.iter().position(|&place| place == state.place_of(entity));
        let is_inert = |entity: EntityIndex| {
            !state.cast.statics(entity).traits.iter().any(|index| self.reaction_traits.contains(index))
        };

        // The characters at those places. Those who take part in reactions get room first, and then the nearest.
        let mut characters = Vec::new();
        for &character in everyone.of(EntityKind::Character) {
            if let Some(nearness) = nearness(character) {
                characters.push((is_inert(character), nearness, character));
            }
        }
        characters.stable_sort();
        let room = MAX_CHARACTERS.min(MAX_HOLDERS.saturating_sub(places.len() + members.len()));
        members.extend(characters.iter().take(room).map(|&(_, _, character)| character));
        members.extend_from_slice(&places);
        members.sort_unstable();

        // The items that those hold, and those that are nowhere. The player's own get room first.
        let is_near =
            |&item: &EntityIndex| members.binary_search(&state.of(item).at).is_ok() || state.place_of(item) == NOWHERE;
        let mut items: Vec<EntityIndex> = everyone.of(EntityKind::Item).iter().copied().filter(is_near).collect();
        items.stable_sort_by_key(|&item| {
            (state.of(item).at != PLAYER, is_inert(item), nearness(item).unwrap_or(usize::MAX))
        });
        items.truncate(MAX_ITEMS);
        members.append(&mut items);

        let pool = Pool::new(&state.cast, members);
        let holders = pool.of(EntityKind::Character).len() + pool.of(EntityKind::Place).len();
        ensure!(
            holders <= MAX_HOLDERS,
            OutOfWork,
            "a plot can involve {MAX_HOLDERS} characters and places, and this needs {holders}"
        );
        Ok(pool)
    }

    /// The places that a neighbourhood must have, and then the nearest others until it has as many as the options ask.
    fn choose_places(
        &self,
        state: &CastState,
        start: EntityIndex,
        region: usize,
        needed: &[EntityIndex],
    ) -> Vec<EntityIndex> {
        fn add(places: &mut Vec<EntityIndex>, place: EntityIndex) {
            if place != NOWHERE && !places.contains(&place) {
                places.push(place);
            }
        }

        let mut places = Vec::new();
        for &entity in needed {
            add(&mut places, state.place_of(entity));
        }
        add(&mut places, start);
        for &place in &self.reaction_places {
            add(&mut places, place);
        }

        // The search yields regions nearest first. If it reaches too few places, any others make up the number.
        let request = self.request;
        let all_places = state.cast.everyone().of(EntityKind::Place);
        let wanted = all_places.len().min(request.options.plot.places as usize);
        let mut search = Search::new(request.graph.links(), |edge| request.passable(edge, ALL_LOCKS));
        let regions = search.start(region, u32::MAX);
        let mut nearest = regions.filter_map(|region| self.places_by_region.get(&region)).flatten().chain(all_places);
        while places.len() < wanted
            && let Some(&place) = nearest.next()
        {
            add(&mut places, place);
        }
        places
    }
}
