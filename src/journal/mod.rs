//! The quests of one game, and the stock that they draw on.

use std::collections::BTreeMap;
use std::sync::Arc;

use once_cell::sync::OnceCell;

use crate::cast::world::World;
use crate::cast::{Cast, CastOptions};
use crate::context::Context;
use crate::error::{Result, ensure, error};
use crate::id::Id;
use crate::pack::Pack;
use crate::quest::ledger::Ledger;
use crate::quest::request::Request;
use crate::quest::{Method, Outline, Quest, QuestId, QuestLine, QuestOptions, Step, StockLevel, arc, plot, route};
use crate::random::Random;
use crate::region::{RegionGraph, RegionId};
use crate::seed::Seed;

/// Makes quests on a graph and keeps their books, so that no two count on the same thing.
///
/// The same seed and the same calls give the same quests. A call that fails changes nothing.
#[derive(Clone, Debug)]
pub struct Journal {
    graph: RegionGraph,
    pack: Pack,
    game_seed: Seed,
    seed: Seed,
    cast: Arc<OnceCell<Cast>>,
    ledger: Ledger,
    next_id: QuestId,
    open: BTreeMap<QuestId, Entry>,
}

#[derive(Clone, Debug)]
struct Entry {
    quest: Arc<Quest>,
    steps_done: usize,
}

impl Journal {
    /// An empty journal, with every region's stock as the graph has it.
    pub fn new(graph: &RegionGraph, seed: Seed, pack: &Pack) -> Self {
        let (graph, pack, ledger, (cast, open)) = (graph.clone(), pack.clone(), Ledger::new(graph), Default::default());
        Self { graph, pack, game_seed: seed, seed: seed.stage("quests"), cast, ledger, next_id: 0, open }
    }

    /// Makes a quest, and promises it the stock that it needs.
    pub fn generate(&mut self, options: &QuestOptions) -> Result<Arc<Quest>> {
        self.admit(self.preview(options, &Context::default())?)
    }

    /// The quest that [`Journal::generate`] would now make. It changes nothing, so it can run on a clone of the journal on
    /// another thread, and it tells a designer how many ways their own steps have.
    pub fn preview(&self, options: &QuestOptions, context: &Context) -> Result<Quest> {
        let (request, mut random) = self.begin(options, 1)?;
        context.check()?;
        let quest = match options.method {
            Method::Route => route::generate(self.next_id, &request, &mut random)?,
            Method::Arc => arc::generate(self.next_id, &request, &mut random)?,
            Method::Plot => plot::generate(self.next_id, &request, &World::new(self.cast()?), &mut random, context)?,
        };
        context.reach(1.0).map(|()| quest)
    }

    /// Enters a previewed quest under the next id, if the stock that it counts on is still unpromised.
    pub fn admit(&mut self, quest: Quest) -> Result<Arc<Quest>> {
        let is_twin = |entry: &Entry| entry.quest.steps == quest.steps;
        let is_new = !self.open.range(quest.id..).any(|(_, entry)| is_twin(entry));
        ensure!(is_new, Unsatisfiable, "the same quest was entered meanwhile; ask again for another");
        let mut wanted = BTreeMap::<(RegionId, &str), u32>::new();
        for (step, (name, held)) in quest.steps.iter().flat_map(|step| step.holds.iter().map(move |it| (step, it))) {
            let total = wanted.entry((step.region, name)).or_default();
            *total = total.saturating_add(held);
            let is_there = self.stock(step.region, name)?.unpromised >= *total;
            ensure!(is_there, Unsatisfiable, "the {name} of region {} went to another quest meanwhile", step.region);
        }
        let quest = Arc::new(Quest { id: self.next_id, ..quest });
        self.enter(&quest).map(|()| quest)
    }

    /// Who and what plot quests are about. Unless one was set, it is generated from the journal's seed on first use.
    pub fn cast(&self) -> Result<&Cast> {
        self.cast.get_or_try_init(|| Cast::generate(&self.graph, self.game_seed, &CastOptions::default(), &self.pack))
    }

    /// Sets the cast of later plot quests. It must suit the journal's graph and pack.
    pub fn set_cast(&mut self, cast: &Cast) -> Result<()> {
        self.cast = Arc::new(Cast::new(cast.entities().iter().cloned(), &self.graph, &self.pack)?.into());
        Ok(())
    }

    /// Makes a line of arc quests, and promises all of them their stock.
    pub fn generate_line(&mut self, options: &QuestOptions) -> Result<QuestLine> {
        let (request, mut random) = self.begin(options, options.line.quests)?;
        let line = arc::line::generate(self.next_id, &request, &mut random)?;
        line.quests.iter().try_for_each(|quest| self.enter(quest)).map(|()| line)
    }

    /// Distinct outlines of arc quests for the present stock, in order of act and difficulty. It is the library that
    /// [`Journal::generate_line`] would now pick from.
    pub fn library(&self, options: &QuestOptions) -> Result<Vec<Outline>> {
        let (request, mut random) = self.begin(options, 0)?;
        arc::line::library(&request, &mut random)
    }

    fn begin<'a>(&'a self, options: &'a QuestOptions, count: u32) -> Result<(Request<'a>, Random)> {
        let request = Request::new(&self.graph, self.pack.content(), &self.ledger, options)?;
        ensure!(
            self.next_id + count <= i32::MAX as QuestId,
            Unsatisfiable,
            "this journal has used all of its quest ids"
        );
        Ok((request, Random::new(self.seed.item(self.next_id.into()))))
    }

    fn enter(&mut self, quest: &Arc<Quest>) -> Result<()> {
        self.book(&quest.steps, Ledger::promise)?;
        self.open.insert(quest.id, Entry { quest: quest.clone(), steps_done: 0 });
        self.next_id += 1;
        Ok(())
    }

    /// Records that the player did a quest's next step, and returns how many are left. With none left, the quest
    /// leaves the journal.
    pub fn complete_step(&mut self, quest: QuestId) -> Result<usize> {
        let Entry { quest, steps_done } = self.close(quest)?;
        self.book(&quest.steps[steps_done..=steps_done], Ledger::consume)?;
        let left = quest.steps.len() - steps_done - 1;
        if left > 0 {
            self.open.insert(quest.id, Entry { quest, steps_done: steps_done + 1 });
        }
        Ok(left)
    }

    /// Drops a quest, and gives back the stock that its remaining steps held.
    pub fn abandon(&mut self, quest: QuestId) -> Result<()> {
        let Entry { quest, steps_done } = self.close(quest)?;
        self.book(&quest.steps[steps_done..], Ledger::release)
    }

    /// Adds to a region's stock, as when enemies come back or herbs grow again.
    pub fn restock(&mut self, region: RegionId, name: &str, count: u32) -> Result<()> {
        let name = Id::from(name);
        ensure!(!name.is_empty(), InvalidInput, "a stock needs a name");
        self.ledger.restock(self.graph.index(region)?, name, count)
    }

    /// Both counts of one stock of a region.
    pub fn stock(&self, region: RegionId, name: &str) -> Result<StockLevel> {
        Ok(self.ledger.level(self.graph.index(region)?, &Id::from(name)))
    }

    /// Checks every open quest with [`Quest::validate`], and that each region holds all that is promised from it.
    pub fn validate(&self) -> Result<()> {
        let mut promised = BTreeMap::<(RegionId, &str), u64>::new();
        for Entry { quest, steps_done } in self.open.values() {
            quest.validate(&self.graph)?;
            for step in &quest.steps[*steps_done..] {
                step.holds
                    .iter()
                    .for_each(|(name, held)| *promised.entry((step.region, name)).or_default() += u64::from(held));
            }
        }
        for ((region, name), promised) in promised {
            let level = self.stock(region, name)?;
            let balanced = u64::from(level.unpromised) + promised == u64::from(level.present);
            ensure!(balanced, FailedValidation, "region {region} has promised {promised} {name}, but holds {level:?}");
        }
        Ok(())
    }

    fn close(&mut self, quest: QuestId) -> Result<Entry> {
        let why = if quest < self.next_id { "is finished or abandoned" } else { "was never made by this journal" };
        self.open.remove(&quest).ok_or_else(|| error!(NotFound, "quest {quest} {why}"))
    }

    fn book(&mut self, steps: &[Step], entry: fn(&mut Ledger, usize, &Step)) -> Result<()> {
        steps
            .iter()
            .try_for_each(|step| self.graph.index(step.region).map(|region| entry(&mut self.ledger, region, step)))
    }
}
