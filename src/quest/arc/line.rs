//! The library of outlines, and quest lines picked from it.
//!
//! The genetic algorithm is used twice, after Çetiner (2023). First it fills a library with distinct arcs of each act
//! and length. Then it picks a line from the library, in which the acts never go back and the difficulty of the quests
//! makes a pyramid, as the threat of the steps does within one arc.

use std::sync::Arc;

use super::places::{ArcRules, MIN_STEPS, USUAL_MAX_STEPS, USUAL_MIN_STEPS};
use super::search::ActSearch;
use super::story::{self, Chapter, Continuity};
use super::{Outline, Role};
use crate::algorithms::genetic::{Crossover, Fitness, PENALTY, Problem, breaks_in_pyramid, evolve, until_fit};
use crate::base::error::{Result, ensure, error};
use crate::determinism::random::Random;
use crate::quest::ledger::Ledger;
use crate::quest::request::Request;
use crate::quest::{Quest, QuestId};
use crate::text::Text;

/// After this many searches in a row that find nothing new, an act counts as having no more arcs of a length. More
/// would give a small map a fuller library, and take longer.
const MAX_MISSES: u32 = 3;

/// How many lines are picked before giving up. A line is dropped if it breaks a rule or runs out of stock.
const MAX_LINES_TRIED: usize = 12;

/// The generations after the first that has a fit line. They go to finding quests that share fewer places.
const EXTRA_GENERATIONS: u32 = 4;

/// In a heuristic line, the climax is from above this share of its act's outlines by difficulty, and the other quests
/// are from below the second share. The gap between the two makes it likely that the climax stands alone.
const CLIMAX_MIN_RANK: f32 = 0.9;
const OTHERS_MAX_RANK: f32 = 0.7;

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

/// One act and one length, for which the library still looks for arcs.
struct Category<'a> {
    search: &'a ActSearch<'a>,
    steps: u32,
    /// The searches in a row that have found nothing new.
    misses: u32,
}

/// Finds distinct outlines of each act and length. They are returned in order of act, and then of difficulty.
pub(crate) fn library(request: &Request, random: &mut Random) -> Result<Vec<Outline>> {
    let rules = ArcRules::new(request)?;
    let options = request.options;
    let mut last_failure = None;

    // An act that cannot carry an arc is left out. That is an error only if no act can.
    let wanted_acts = options.line.first_act.unwrap_or(0)..=options.line.last_act.unwrap_or(u8::MAX);
    let mut searches = Vec::new();
    for act in rules.allowed_acts() {
        if wanted_acts.contains(&act) {
            match rules.search_in(act) {
                Ok(search) => searches.push(search),
                Err(cause) => last_failure = Some(cause),
            }
        }
    }
    let mut categories = Vec::new();
    for steps in options.arc.steps.unwrap_or(USUAL_MIN_STEPS)..=options.arc.steps.unwrap_or(USUAL_MAX_STEPS) {
        for search in &searches {
            categories.push(Category { search, steps, misses: 0 });
        }
    }

    // The categories take turns, so that each gets an even share of the library.
    let capacity = options.line.library as usize;
    let mut outlines = Vec::new();
    while !categories.is_empty() && outlines.len() < capacity {
        for category in &mut categories {
            let is_new = match category.search.find(category.steps, random) {
                Ok(outline) => insert_if_new(&mut outlines, outline),
                Err(cause) => {
                    last_failure = Some(cause);
                    false
                }
            };
            if outlines.len() == capacity {
                break;
            }
            category.misses = if is_new { 0 } else { category.misses + 1 };

            // A small map may have room only for the shortest arcs, so those take over from the shortest usual ones.
            if category.misses == MAX_MISSES && options.arc.steps.is_none() && category.steps == USUAL_MIN_STEPS {
                category.steps = MIN_STEPS;
                category.misses = 0;
            }
        }
        categories.retain(|category| category.misses < MAX_MISSES);
    }

    if outlines.is_empty() {
        return Err(last_failure.unwrap_or_else(|| {
            let acts = rules.reachable_acts();
            error!(Unsatisfiable, "the acts asked for are missing from the map, which has acts {acts:?}")
        }));
    }
    Ok(outlines)
}

/// Puts an outline in its place in a sorted list. Returns false if the list has it already.
fn insert_if_new(outlines: &mut Vec<Outline>, outline: Outline) -> bool {
    let Err(place) = outlines.binary_search(&outline) else { return false };
    outlines.insert(place, outline);
    true
}

/// Picks a line. Each gene is the index in the library of one quest's outline.
struct LineProblem<'a> {
    /// In order of act, and then of difficulty.
    library: &'a [Outline],
    first_act: u8,
    last_act: u8,
    quest_count: usize,
}

impl LineProblem<'_> {
    /// The act of a quest, if the acts are spread evenly over the line.
    fn even_act(&self, quest: usize) -> u8 {
        if quest + 1 == self.quest_count {
            return self.last_act;
        }
        let act_count = usize::from(self.last_act - self.first_act) + 1;
        self.first_act + (quest * act_count / self.quest_count) as u8
    }

    /// Draws how hard a quest is for its act, from 0 for the easiest to 1 for the hardest.
    fn draw_rank(&self, quest: usize, climax: usize, random: &mut Random) -> f32 {
        if quest == climax {
            random.range(CLIMAX_MIN_RANK, 1.0)
        } else if quest < climax {
            // Each quest of the rise has a band of its own, above that of the quest before.
            let low = OTHERS_MAX_RANK * quest as f32 / climax as f32;
            let high = OTHERS_MAX_RANK * (quest + 1) as f32 / climax as f32;
            random.range(low, high)
        } else {
            // The ceiling drops with each quest of the fall.
            let high = OTHERS_MAX_RANK * (self.quest_count - quest) as f32 / (self.quest_count - climax) as f32;
            random.range(0.0, high)
        }
    }

    /// The gene for the outline of this rank in an act. An act without outlines borrows from the next that has some.
    fn gene_at(&self, act: u8, rank: f32) -> u32 {
        let first = self.library.partition_point(|outline| outline.act < act).min(self.library.len() - 1);
        let count = self.library[first..].iter().take_while(|outline| outline.act == self.library[first].act).count();
        let offset = ((rank * count as f32) as usize).min(count - 1);
        (first + offset) as u32
    }
}

impl Problem for LineProblem<'_> {
    const CROSSOVER: Crossover = Crossover::OnePoint;

    fn gene_count(&self) -> usize {
        self.quest_count
    }

    fn random_gene(&self, _: usize, random: &mut Random) -> u32 {
        random.below(self.library.len()) as u32
    }

    fn heuristic_genes(&self, random: &mut Random) -> Vec<u32> {
        // The climax comes late, within a third of the line's length from the last quest but one.
        let climax = self.quest_count - 2 - random.below(self.quest_count / 3);
        let mut genes = Vec::with_capacity(self.quest_count);
        for quest in 0..self.quest_count {
            genes.push(self.gene_at(self.even_act(quest), self.draw_rank(quest, climax, random)));
        }
        genes
    }

    fn fitness(&self, genes: &[u32]) -> Fitness {
        let outline = |quest: usize| &self.library[genes[quest] as usize];

        // Count the broken rules.
        let mut violations = breaks_in_pyramid((0..genes.len()).map(|quest| outline(quest).difficulty));
        violations += u32::from(outline(0).act != self.first_act);
        violations += u32::from(outline(genes.len() - 1).act != self.last_act);
        for quest in 1..genes.len() {
            let goes_back = outline(quest).act < outline(quest - 1).act;
            violations += u32::from(goes_back || genes[..quest].contains(&genes[quest]));
        }

        // Quests that share places tell a poorer story, and may run out of stock.
        let mut places = Vec::new();
        for quest in 0..genes.len() {
            places.extend_from_slice(&outline(quest).places);
        }
        places.sort_unstable();
        let shared_places = places.windows(2).filter(|pair| pair[0] == pair[1]).count() as u32;
        Fitness { penalty: PENALTY * violations, tie_breakers: [shared_places, 0, 0] }
    }
}

/// Makes a line. Its quests take ids from `first_id` on, and together count only on unpromised stock.
pub(crate) fn generate(first_id: QuestId, request: &Request, random: &mut Random) -> Result<QuestLine> {
    let options = &request.options.line;
    let quest_count = options.quests as usize;

    // Refuse acts that cannot carry an arc before any work goes into the library.
    if let (Some(first), Some(last)) = (options.first_act, options.last_act) {
        ensure!(first <= last, InvalidInput, "quests.line.first_act: {first} is above quests.line.last_act, {last}");
    }
    let rules = ArcRules::new(request)?;
    for act in [options.first_act, options.last_act].into_iter().flatten() {
        rules.search_in(act)?;
    }

    // Fill the library, and check that it has enough for a line.
    let library = library(request, random)?;
    debug_assert!(library.is_sorted());
    let first_act = options.first_act.unwrap_or(library[0].act);
    let last_act = options.last_act.unwrap_or(library[library.len() - 1].act);
    for act in [first_act, last_act] {
        let has_arc = library.iter().any(|outline| outline.act == act);
        ensure!(has_arc, OutOfWork, "found no arc in act {act}, so no line can start or end there");
    }
    ensure!(
        library.len() >= quest_count,
        Unsatisfiable,
        "a line of {quest_count} quests needs more than the {} arcs found",
        library.len()
    );

    // Pick lines until one can be written. Only writing shows whether the stock lasts for all its quests.
    let problem = LineProblem { library: &library, first_act, last_act, quest_count };
    let arc_options = &request.options.arc;
    let mut why = "has acts that go back, a quest twice, or a difficulty that does not rise to one climax and fall";
    for _ in 0..MAX_LINES_TRIED {
        let best = evolve(&problem, arc_options.search, arc_options.evaluations, random, until_fit(EXTRA_GENERATIONS));
        if best.fitness.penalty == 0 {
            let outlines: Vec<&Outline> = best.genes.iter().map(|&gene| &library[gene as usize]).collect();
            if let Some(line) = write(first_id, request, &outlines, rules.max_mean_hop, random) {
                return Ok(line);
            }
            why = "needs more stock than its regions have";
        }
    }
    Err(error!(
        OutOfWork,
        "found no line of {quest_count} quests from act {first_act} to act {last_act}; the best {why}. Lower \
         quests.line.quests, or use a larger map"
    ))
}

/// Writes the outlines as one story. Returns `None` if any of them cannot be written.
fn write(
    first_id: QuestId,
    request: &Request,
    outlines: &[&Outline],
    max_mean_hop: f32,
    random: &mut Random,
) -> Option<QuestLine> {
    let mut continuity = Continuity::draw(random);
    let climax = (0..outlines.len()).max_by_key(|&index| outlines[index].difficulty)?;

    // Each quest promises its stock in a copy of the ledger, so that the later ones cannot count on the same.
    let mut ledger = Ledger::clone(request.ledger);
    let mut quests = Vec::new();
    for (index, outline) in outlines.iter().enumerate() {
        continuity.chapter = Some(Chapter { is_first: index == 0, boss_text: boss_text(index, climax) });
        continuity.stories.turn += 1;
        let id = first_id + index as QuestId;
        let with_stock_left = Request { ledger: &ledger, ..request.clone() };
        let quest = story::write(id, &with_stock_left, outline, max_mean_hop, &mut continuity, random)?;
        for step in &quest.steps {
            ledger.promise(request.graph.index(step.region).ok()?, &step.holds);
        }
        quests.push(Arc::new(quest));
    }

    // A character's name is the same at every level.
    let boss = Text::plain(continuity.character(Role::Boss, 1, request).name);
    let title = request.pack.line("line_titles", random).say(&[("giver", &quests[0].giver.name), ("npc", &boss)]);
    Some(QuestLine { title, acts: [outlines[0].act, outlines[outlines.len() - 1].act], quests })
}

/// The pack's text that brings the boss on in one quest of a line.
fn boss_text(quest: usize, climax: usize) -> &'static str {
    if quest == 0 {
        "beat_boss_first"
    } else if quest < climax {
        "beat_boss_again"
    } else if quest == climax {
        "beat_boss_cornered"
    } else {
        "beat_boss_broken"
    }
}
