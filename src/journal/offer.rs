//! Enters quests and lines into the journal as offers.

use std::borrow::Cow;
use std::sync::Arc;

use super::Journal;
use super::entry::{Entry, QuestState};
use crate::base::error::{Result, ensure, error};
use crate::cast::EntityKind;
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::quest::request::Request;
use crate::quest::{Giver, Method, Outline, Quest, QuestId, QuestLine, QuestOptions, arc};
use crate::region::{RegionId, RegionRef};
use crate::text::Text;

/// Ids stay within a signed 32-bit integer, which every engine has.
const MAX_QUEST_ID: QuestId = i32::MAX as QuestId;

/// Options that have been checked, and fitted to the giver that they name.
pub(super) struct Resolved {
    pub options: QuestOptions,
    /// As in [`Request::giver`].
    pub giver: Option<(Option<String>, Text)>,
}

/// How much of one stock of one region a quest asks for.
struct Demand<'a> {
    region: RegionId,
    name: &'a str,
    count: u32,
}

impl Journal {
    /// Makes a quest from how things stand, offers it, and promises it the stock that it needs.
    pub fn generate(&mut self, options: &QuestOptions) -> Result<Arc<Quest>> {
        self.admit(self.preview(options, &Context::default())?)
    }

    /// Offers a previewed quest under the next id, if what it counts on is still there.
    pub fn admit(&mut self, quest: Quest) -> Result<Arc<Quest>> {
        self.check_ids_left(1)?;
        // Two previews from one moment are the same quest. Any that was entered since has this id or a later one.
        let is_new = !self.entries.range(quest.id..).any(|(_, entry)| entry.quest.steps == quest.steps);
        ensure!(is_new, Unsatisfiable, "the same quest was entered meanwhile; ask again for another");

        // A quest's fields are public, so the caller may have changed them.
        let has_steps = !quest.steps.is_empty() && quest.steps.iter().all(|step| step.count > 0);
        let has_giver = quest.plot.is_none() || quest.giver.id.is_some();
        ensure!(has_steps && has_giver, InvalidInput, "the quest has been emptied since it was made");
        self.check_stock_left(&quest)?;

        let quest = Arc::new(Quest { id: self.next_id, ..quest });
        self.add_entries(std::slice::from_ref(&quest), None)?;
        Ok(quest)
    }

    /// Makes a line of arc quests, and promises all of them their stock. The first is offered, and each of the others
    /// once the one before it is finished.
    pub fn generate_line(&mut self, options: &QuestOptions) -> Result<QuestLine> {
        let Resolved { options, giver } = self.resolve(&as_arcs(options)?, "line", options.line.quests)?;
        let request = Request { giver, ..self.request(&options)? };
        let line = arc::line::generate(self.next_id, &request, &mut Random::new(self.next_quest_seed()))?;
        self.add_entries(&line.quests, Some(&line.title))?;
        Ok(line)
    }

    /// Distinct outlines of arc quests for the present stock, in order of act and difficulty. It is the library that
    /// [`Journal::generate_line`] would now pick from.
    pub fn library(&self, options: &QuestOptions) -> Result<Vec<Outline>> {
        let options = self.resolve(&as_arcs(options)?, "line", 0)?.options;
        arc::line::library(&self.request(&options)?, &mut Random::new(self.next_quest_seed()))
    }

    /// Each id has a seed of its own, so a request that fails or is only previewed does not shift later quests.
    pub(super) fn next_quest_seed(&self) -> Seed {
        self.seed.stage("quests").item(self.next_id.into())
    }

    pub(super) fn request<'a>(&'a self, options: &'a QuestOptions) -> Result<Request<'a>> {
        Request::new(&self.ways.present, self.pack.content(), &self.ledger, options)
    }

    pub(super) fn check_ids_left(&self, count: u32) -> Result<()> {
        let fits = self.next_id.saturating_add(count) <= MAX_QUEST_ID;
        ensure!(fits, Unsatisfiable, "this journal has used all of its quest ids");
        Ok(())
    }

    /// Checks that the stock which a quest holds is not promised to others. Steps in one region add up.
    pub(super) fn check_stock_left(&self, quest: &Quest) -> Result<()> {
        let mut demands: Vec<Demand> = Vec::new();
        for step in &quest.steps {
            let region = step.region;
            self.graph().index(region)?;
            for (name, held) in step.holds.iter() {
                let earlier = demands.iter().rfind(|demand| demand.region == region && *name == demand.name);
                let count = earlier.map_or(0, |demand| demand.count).saturating_add(held);
                let is_there = self.stock(region, name)?.unpromised >= count;
                ensure!(
                    is_there,
                    Unsatisfiable,
                    "the {name} of region {} went to another quest meanwhile",
                    self.graph().reference(region)
                );
                demands.push(Demand { region, name, count });
            }
        }
        Ok(())
    }

    /// Enters quests and promises them their stock. The first is offered, and the others wait. Those of a line,
    /// which has a title, are each linked to the next.
    pub(super) fn add_entries(&mut self, quests: &[Arc<Quest>], line_title: Option<&Text>) -> Result<()> {
        // Make and check all the entries before anything is changed. Only a giver from the cast needs the cast.
        let needs_cast = quests.iter().any(|quest| quest.giver.id.is_some());
        let state = if needs_cast { Some(self.present_state()?) } else { None };
        let mut entries = Vec::new();
        for (index, quest) in quests.iter().enumerate() {
            let next = quests.get(index + 1).map(|next| next.id);
            let line = line_title.map(|title| (title.clone(), next));
            let quest_state = if entries.is_empty() { QuestState::Offered } else { QuestState::Waiting };
            let mut entry = Entry::new(quest.clone(), quest_state, state.as_deref())?;
            entry.line = line;
            if let Some(state) = &state
                && let Some(plot) = entry.live_plot()
                && let Some(&lost) = plot.losses(state).first()
            {
                return Err(error!(Unsatisfiable, "{:?} was lost meanwhile", state.cast.get(lost).id));
            }
            entries.push(entry);
        }

        // A generated cast becomes the journal's own once a quest refers to it.
        if let Some(Cow::Owned(state)) = state {
            self.cast_state = Some(state);
        }
        for entry in entries {
            for step in &entry.quest.steps {
                self.ledger.promise(self.ways.original.index(step.region)?, &step.holds);
            }
            self.entries.insert(entry.quest.id, entry);
            self.next_id += 1;
        }
        Ok(())
    }

    /// Checks the options for one of their uses, which makes this many quests. If they name a giver of the cast, the
    /// quest starts at that giver.
    pub(super) fn resolve(&self, options: &QuestOptions, use_name: &str, quest_count: u32) -> Result<Resolved> {
        crate::options::check_for(options, use_name)?;
        options.check_own_steps()?;
        self.check_ids_left(quest_count)?;

        let mut options = options.clone();
        let Some(id) = &options.giver else {
            let giver = options.giver_name.as_ref().map(|name| (None, Text::plain(name)));
            return Ok(Resolved { options, giver });
        };
        let giver = self.find_giver(id)?;
        let start = options.start.get_or_insert(RegionRef::Number(giver.region));
        // A start that is no region at all is reported later, with the other regions that the options name.
        let is_there = self.graph().find(start).ok().is_none_or(|start| start.id == giver.region);
        ensure!(is_there, Unsatisfiable, "quests.giver: {id:?} is not in the region of quests.start");
        Ok(Resolved { options, giver: Some((giver.id, giver.name)) })
    }

    /// The entity with this id, if it can give a quest now.
    pub(super) fn find_giver(&self, id: &str) -> Result<Giver> {
        let state = self.present_state()?;
        let entity = state.cast.find(id).map_err(|cause| error!(InvalidInput, "quests.giver: {cause}"))?;
        ensure!(state.cast.get(entity).kind != EntityKind::Place, InvalidInput, "quests.giver: {id:?} is a place");
        let giver = Giver::of(entity, &state, self.graph()).filter(|_| !state.is_lost(entity));
        let giver = giver.ok_or_else(|| error!(Unsatisfiable, "quests.giver: {id:?} is dead or gone"))?;
        let is_free = !self.reserved_by_others(self.next_id).changed.contains(&entity);
        ensure!(is_free, Unsatisfiable, "quests.giver: {id:?} is reserved by an accepted quest");
        Ok(giver)
    }
}

/// The options of a line or a library, whose quests are arcs whether or not the options say so.
fn as_arcs(options: &QuestOptions) -> Result<QuestOptions> {
    ensure!(
        options.method != Method::Plot,
        InvalidInput,
        "quests.method: plot is only for single quests, and a line is made of arcs; remove it, which gives the same \
         result as before it was refused"
    );
    Ok(QuestOptions { method: Method::Arc, ..options.clone() })
}
