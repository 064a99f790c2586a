//! Checks arcs and lines from their public data.
//!
//! The rules are written out here a second time on purpose. This file shares no code with the fitness functions, so a
//! mistake in those cannot hide itself.

use super::line::QuestLine;
use super::{Drama, Role};
use crate::base::error::{Result, ensure};
use crate::cast::Character;
use crate::quest::Quest;
use crate::region::{Region, RegionGraph, RegionId};

/// An arc starts in the countryside or in a city, which have this level of civilisation or more.
const MIN_START_CIVILISATION: u8 = 7;

impl Drama {
    pub(in crate::quest) fn validate(&self, quest: &Quest, graph: &RegionGraph) -> Result<()> {
        let id = quest.id;
        let mut places = Vec::new();
        for step in &quest.steps {
            places.push(graph.region(step.region)?);
        }

        // Check the places. A pyramid has at least three, so the checks after the first can count on that.
        let threats: Vec<u8> = places.iter().map(|place| place.threat).collect();
        ensure!(is_pyramid(&threats), FailedValidation, "quest {id} has the threats {threats:?}, which are no pyramid");
        ensure!(places[0].civilisation >= MIN_START_CIVILISATION, FailedValidation, "quest {id} starts in the wild");
        let are_distinct = count_distinct(regions_of(quest)) == places.len();
        ensure!(are_distinct, FailedValidation, "quest {id} has two steps in one place");
        let act = self.act;
        ensure!(keeps_to_act(&places, act), FailedValidation, "quest {id} is not mostly in act {act}, or goes past it");
        let mean_hop = mean_hop(&places);
        ensure!(mean_hop < self.max_mean_hop.into(), FailedValidation, "quest {id} has a mean hop of {mean_hop} m");

        // Check the people.
        for (step, place) in quest.steps.iter().zip(places) {
            let Some(npc) = &step.npc else { continue };
            ensure!(
                self.suits(&npc.character, place),
                FailedValidation,
                "{} does not suit the challenge or the threat of quest {id}",
                npc.character.name
            );
        }
        Ok(())
    }

    /// Whether the character is better at the first challenge than at all else, and has a level for the place's threat.
    fn suits(&self, character: &Character, place: &Region) -> bool {
        let score = character.abilities[self.challenges[0] as usize];
        let is_best = character.abilities.iter().filter(|&&other| other >= score).count() == 1;
        is_best && character.level.div_ceil(2) == place.threat
    }
}

impl QuestLine {
    /// Checks each quest, and that acts never go back, difficulty is a pyramid, no quest repeats and the giver recurs.
    pub fn validate(&self, graph: &RegionGraph) -> Result<()> {
        for quest in &self.quests {
            quest.validate(graph)?;
        }

        // Every quest must be an arc, since only an arc has an act.
        let acts: Vec<u8> = self.quests.iter().filter_map(|quest| Some(quest.drama.as_ref()?.act)).collect();
        let [first_act, last_act] = self.acts;
        let is_in_order = acts.len() == self.quests.len()
            && acts.is_sorted()
            && acts.first() == Some(&first_act)
            && acts.last() == Some(&last_act);
        ensure!(is_in_order, FailedValidation, "the line has the acts {acts:?}");

        let curve: Vec<u8> = self.quests.iter().map(|quest| quest.difficulty).collect();
        ensure!(is_pyramid(&curve), FailedValidation, "the line has the difficulties {curve:?}, which are no pyramid");

        // Two quests count as the same if they have the same places in the same order.
        let mut seen = Vec::new();
        for quest in &self.quests {
            let regions = regions_of(quest);
            ensure!(!seen.contains(&regions), FailedValidation, "the line has a quest twice");
            seen.push(regions);
        }

        // A character keeps their id from quest to quest.
        let mut giver_ids = Vec::new();
        for step in self.quests.iter().flat_map(|quest| &quest.steps) {
            if let Some(npc) = &step.npc
                && npc.role == Role::Giver
            {
                giver_ids.push(npc.character.id);
            }
        }
        let givers = count_distinct(giver_ids);
        ensure!(givers == 1, FailedValidation, "the line has {givers} givers");
        Ok(())
    }
}

/// Whether the curve has one highest value, at neither end, and never falls before it or rises after it.
fn is_pyramid(curve: &[u8]) -> bool {
    (1..curve.len().saturating_sub(1)).any(|peak| {
        let rise = &curve[..peak];
        let fall = &curve[peak + 1..];
        rise.is_sorted() && fall.iter().rev().is_sorted() && rise.iter().chain(fall).all(|&value| value < curve[peak])
    })
}

/// Whether no place is in a later act, and each earlier act has fewer places than this one.
fn keeps_to_act(places: &[&Region], act: u8) -> bool {
    let mut counts = [0_usize; 256];
    for place in places {
        counts[usize::from(place.act)] += 1;
    }
    let act = usize::from(act);
    counts[act + 1..].iter().all(|&later| later == 0) && counts[..act].iter().all(|&earlier| earlier < counts[act])
}

/// The mean straight distance from each place to the next, in metres.
fn mean_hop(places: &[&Region]) -> f64 {
    let mut total = 0.0;
    for hop in places.windows(2) {
        let squared = |axis: usize| f64::from(hop[0].position[axis] - hop[1].position[axis]).powi(2);
        total += (squared(0) + squared(1) + squared(2)).sqrt();
    }
    total / (places.len() - 1) as f64
}

fn regions_of(quest: &Quest) -> Vec<RegionId> {
    quest.steps.iter().map(|step| step.region).collect()
}

fn count_distinct(mut ids: Vec<u32>) -> usize {
    ids.sort_unstable();
    ids.dedup();
    ids.len()
}
