//! The library of outlines, and quest lines picked from it.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::places::{LEAST_STEPS, Stage, USUAL_STEPS};
use super::story::{self, Troupe};
use super::{Outline, Role};
use crate::algorithms::genetic::{Crossover, Fitness, Problem, breaks_in_pyramid, evolve, until_fit};
use crate::base::error::{Result, ensure, error};
use crate::determinism::random::Random;
use crate::quest::ledger::Ledger;
use crate::quest::request::Request;
use crate::quest::{Quest, QuestId};
use crate::text::Text;

/// Searches in a row that may find nothing new, before an act and a length count as spent.
const PATIENCE: u32 = 3;

const LINES_TRIED: usize = 12;
const POLISH: u32 = 4;

/// Arc quests that read as one story. The same giver, ally and boss appear throughout.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct QuestLine {
    /// What to call it.
    pub title: Text,
    /// The act of its first quest and of its last.
    pub acts: [u8; 2],
    /// In order. Acts never go back, and difficulty rises to one climax and falls.
    pub quests: Vec<Arc<Quest>>,
}

/// Distinct outlines for each act and length in turn, in order of act and difficulty.
pub(crate) fn library(request: &Request, random: &mut Random) -> Result<Vec<Outline>> {
    let (stage, options) = (Stage::new(request)?, request.options);
    let acts = options.arc.act.map_or_else(|| stage.acts(), |act| vec![act]);
    let wanted = |act: &u8| {
        options.line.first_act.is_none_or(|first| *act >= first)
            && options.line.last_act.is_none_or(|last| *act <= last)
    };
    let (mut failure, mut found) = (None, BTreeSet::new());
    let scenes: Vec<_> = acts
        .into_iter()
        .filter(wanted)
        .filter_map(|act| stage.scene(act).map_err(|cause| failure = Some(cause)).ok())
        .collect();
    let lengths = options.arc.steps.map_or(USUAL_STEPS, |steps| [steps; 2]);
    let mut shelves: Vec<_> =
        (lengths[0]..=lengths[1]).flat_map(|steps| scenes.iter().map(move |scene| (scene, steps, PATIENCE))).collect();
    while !shelves.is_empty() && found.len() < options.line.library as usize {
        shelves.retain_mut(|(scene, steps, patience)| {
            if found.len() < options.line.library as usize {
                let is_new = scene
                    .find(*steps, random)
                    .map(|outline| found.insert(outline))
                    .map_err(|cause| failure = Some(cause));
                *patience = if is_new == Ok(true) { PATIENCE } else { *patience - 1 };
            }
            // A small map may have room only for the shortest arcs.
            if *patience == 0 && options.arc.steps.is_none() && *steps == USUAL_STEPS[0] {
                (*steps, *patience) = (LEAST_STEPS, PATIENCE);
            }
            *patience > 0
        });
    }
    if found.is_empty() {
        return Err(failure.unwrap_or_else(|| {
            error!(Unsatisfiable, "the acts asked for are missing from the map, which has acts {:?}", stage.acts())
        }));
    }
    Ok(found.into_iter().collect())
}

/// The genes are indices into the library.
struct Picking<'a> {
    library: &'a [Outline],
    acts: [u8; 2],
    length: usize,
}

impl Problem for Picking<'_> {
    const CROSSOVER: Crossover = Crossover::OnePoint;

    fn length(&self) -> usize {
        self.length
    }

    fn random_gene(&self, _: usize, random: &mut Random) -> u32 {
        random.below(self.library.len()) as u32
    }

    /// Acts spread evenly. The library is in order of difficulty within each, so the quests before the climax are
    /// taken from ever later in their act, and those after it from early.
    fn seed(&self, random: &mut Random) -> Vec<u32> {
        let (span, climax) =
            (usize::from(self.acts[1] - self.acts[0]) + 1, self.length - 2 - random.below(self.length / 3));
        let pick = |index: usize| {
            let act =
                if index + 1 == self.length { self.acts[1] } else { self.acts[0] + (index * span / self.length) as u8 };
            let first = self.library.partition_point(|outline| outline.act < act).min(self.library.len() - 1);
            let count =
                self.library[first..].iter().take_while(|outline| outline.act == self.library[first].act).count();
            let (low, high) = match index {
                _ if index == climax => (0.9, 1.0),
                _ if index < climax => (0.7 * index as f32 / climax as f32, 0.7 * (index + 1) as f32 / climax as f32),
                _ => (0.0, 0.7 * (self.length - index) as f32 / (self.length - climax) as f32),
            };
            (first + ((random.range(low, high) * count as f32) as usize).min(count - 1)) as u32
        };
        (0..self.length).map(pick).collect()
    }

    fn fitness(&self, genes: &[u32]) -> Fitness {
        let quest = |index: usize| &self.library[genes[index] as usize];
        let faults = u32::from(quest(0).act != self.acts[0])
            + u32::from(quest(self.length - 1).act != self.acts[1])
            + (1..self.length)
                .filter(|&index| quest(index).act < quest(index - 1).act || genes[..index].contains(&genes[index]))
                .count() as u32
            + breaks_in_pyramid((0..self.length).map(|index| quest(index).difficulty));
        // Quests that share places tell a poorer story, and may run out of stock.
        let mut places: Vec<u32> = (0..self.length).flat_map(|index| &quest(index).places).copied().collect();
        places.sort_unstable();
        Fitness {
            penalty: 1000 * faults,
            distances: [places.windows(2).filter(|pair| pair[0] == pair[1]).count() as u32, 0, 0],
        }
    }
}

/// The quests take ids from `first_id`, and together count only on unpromised stock.
pub(crate) fn generate(first_id: QuestId, request: &Request, random: &mut Random) -> Result<QuestLine> {
    let (options, length) = (&request.options.line, request.options.line.quests as usize);
    let (first, last) = (options.first_act.unwrap_or(0), options.last_act.unwrap_or(u8::MAX));
    ensure!(first <= last, InvalidInput, "quests.line.first_act: {first} is above quests.line.last_act, {last}");
    let stage = Stage::new(request)?;
    [options.first_act, options.last_act].into_iter().flatten().try_for_each(|act| stage.scene(act).map(drop))?;
    let library = library(request, random)?;
    let acts =
        [options.first_act.unwrap_or(library[0].act), options.last_act.unwrap_or(library[library.len() - 1].act)];
    let empty = acts.into_iter().find(|&act| !library.iter().any(|outline| outline.act == act));
    ensure!(
        empty.is_none(),
        OutOfWork,
        "found no arc in act {}, so no line can start or end there",
        empty.unwrap_or(0)
    );
    ensure!(
        library.len() >= length,
        Unsatisfiable,
        "a line of {length} quests needs more than the {} arcs found",
        library.len()
    );

    let mut why = "has acts that go back, a quest twice, or a difficulty that does not rise to one climax and fall";
    for _ in 0..LINES_TRIED {
        let (arc, problem) = (&request.options.arc, Picking { library: &library, acts, length });
        let (fitness, genes) = evolve(&problem, arc.search, arc.evaluations, random, until_fit(POLISH));
        if fitness.penalty == 0 {
            let outlines: Vec<&Outline> = genes.iter().map(|&gene| &library[gene as usize]).collect();
            if let Some(line) = write(first_id, request, &outlines, stage.max_mean_hop, random) {
                return Ok(line);
            }
            why = "needs more stock than its regions have";
        }
    }
    let [first, last] = acts;
    Err(error!(
        OutOfWork,
        "found no line of {length} quests from act {first} to act {last}; the best {why}. Lower quests.line.quests, or use a larger map"
    ))
}

fn write(
    first_id: QuestId,
    request: &Request,
    outlines: &[&Outline],
    max_mean_hop: f32,
    random: &mut Random,
) -> Option<QuestLine> {
    let (mut troupe, mut ledger, mut quests) = (Troupe::draw(random), Ledger::clone(request.ledger), Vec::new());
    let climax = (0..outlines.len()).max_by_key(|&index| outlines[index].difficulty)?;
    for (index, outline) in outlines.iter().enumerate() {
        let boss = match index {
            0 => "beat_boss_first",
            _ if index < climax => "beat_boss_again",
            _ if index == climax => "beat_boss_cornered",
            _ => "beat_boss_broken",
        };
        (troupe.chapter, troupe.story) = (Some((boss, index == 0)), troupe.story + 1);
        let quest = story::write(
            first_id + index as QuestId,
            &Request { ledger: &ledger, ..request.clone() },
            outline,
            max_mean_hop,
            &mut troupe,
            random,
        )?;
        for step in &quest.steps {
            ledger.promise(request.graph.index(step.region).ok()?, &step.holds);
        }
        quests.push(Arc::new(quest));
    }
    let boss = Text::plain(troupe.character(Role::Boss, 1, request).name);
    let title = request.pack.line("line_titles", random).say(&[("giver", &quests[0].giver.name), ("npc", &boss)]);
    Some(QuestLine { title, acts: [outlines[0].act, outlines[outlines.len() - 1].act], quests })
}
