//! Checks arcs and lines from their public data, with none of the fitness functions' code.

use std::collections::{BTreeMap, BTreeSet};

use super::line::QuestLine;
use super::{Drama, Role};
use crate::base::error::{Result, ensure};
use crate::quest::Quest;
use crate::region::RegionGraph;

fn is_pyramid(curve: &[u8]) -> bool {
    (1..curve.len().saturating_sub(1)).any(|top| {
        let (rise, fall) = (&curve[..top], &curve[top + 1..]);
        rise.is_sorted() && fall.iter().rev().is_sorted() && rise.iter().chain(fall).all(|&value| value < curve[top])
    })
}

impl Drama {
    pub(in crate::quest) fn validate(&self, quest: &Quest, graph: &RegionGraph) -> Result<()> {
        let (id, places) =
            (quest.id, quest.steps.iter().map(|step| graph.region(step.region)).collect::<Result<Vec<_>>>()?);
        let threats: Vec<u8> = places.iter().map(|place| place.threat).collect();
        ensure!(is_pyramid(&threats), FailedValidation, "quest {id} has the threats {threats:?}, which are no pyramid");
        ensure!(places[0].civilisation >= 7, FailedValidation, "quest {id} starts in the wild");
        let distinct = places.iter().map(|place| place.id).collect::<BTreeSet<_>>().len() == places.len();
        ensure!(distinct, FailedValidation, "quest {id} has two steps in one place");

        let mut acts = BTreeMap::<u8, usize>::new();
        places.iter().for_each(|place| *acts.entry(place.act).or_default() += 1);
        let in_act = acts
            .pop_last()
            .is_some_and(|(latest, count)| latest == self.act && acts.values().all(|&other| other < count));
        ensure!(in_act, FailedValidation, "quest {id} is not mostly in act {}, or goes past it", self.act);
        let hop = |pair: &[&crate::region::Region]| {
            (0..3).map(|axis| f64::from(pair[0].position[axis] - pair[1].position[axis]).powi(2)).sum::<f64>().sqrt()
        };
        let mean_hop = places.windows(2).map(hop).sum::<f64>() / (places.len() - 1) as f64;
        ensure!(mean_hop < self.max_mean_hop.into(), FailedValidation, "quest {id} has a mean hop of {mean_hop} m");

        for (npc, place) in
            quest.steps.iter().zip(places).filter_map(|(step, place)| Some((&step.npc.as_ref()?.character, place)))
        {
            let score = npc.abilities[self.challenges[0] as usize];
            let suits = npc.abilities.iter().filter(|&&other| other >= score).count() == 1
                && npc.level.div_ceil(2) == place.threat;
            ensure!(suits, FailedValidation, "{} does not suit the challenge or the threat of quest {id}", npc.name);
        }
        Ok(())
    }
}

impl QuestLine {
    /// Checks each quest, and that acts never go back, difficulty is a pyramid, no quest repeats and the giver recurs.
    pub fn validate(&self, graph: &RegionGraph) -> Result<()> {
        self.quests.iter().try_for_each(|quest| quest.validate(graph))?;
        let acts: Vec<u8> = self.quests.iter().filter_map(|quest| Some(quest.drama.as_ref()?.act)).collect();
        let in_order = acts.len() == self.quests.len()
            && acts.is_sorted()
            && [acts.first(), acts.last()] == self.acts.each_ref().map(Some);
        ensure!(in_order, FailedValidation, "the line has the acts {acts:?}");
        let curve: Vec<u8> = self.quests.iter().map(|quest| quest.difficulty).collect();
        ensure!(is_pyramid(&curve), FailedValidation, "the line has the difficulties {curve:?}, which are no pyramid");
        let places: BTreeSet<Vec<u32>> =
            self.quests.iter().map(|quest| quest.steps.iter().map(|step| step.region).collect()).collect();
        ensure!(places.len() == self.quests.len(), FailedValidation, "the line has a quest twice");
        let npcs = self.quests.iter().flat_map(|quest| &quest.steps).filter_map(|step| step.npc.as_ref());
        let givers: BTreeSet<u32> = npcs.filter(|npc| npc.role == Role::Giver).map(|npc| npc.character.id).collect();
        ensure!(givers.len() == 1, FailedValidation, "the line has {} givers", givers.len());
        Ok(())
    }
}
