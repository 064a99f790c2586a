//! Offering quests and lines.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::Arc;

use super::Journal;
use super::entry::{Entry, Link, QuestState};
use crate::base::error::{Result, ensure, error};
use crate::cast::EntityKind;
use crate::determinism::random::Random;
use crate::determinism::seed::Seed;
use crate::execution::context::Context;
use crate::quest::request::Request;
use crate::quest::{Giver, Method, Outline, Quest, QuestId, QuestLine, QuestOptions, arc};
use crate::region::{RegionId, RegionRef};
use crate::text::Text;

type NamedGiver = Option<(Option<String>, Text)>;

impl Journal {
    /// Makes a quest from how things stand, offers it, and promises it the stock that it needs.
    pub fn generate(&mut self, options: &QuestOptions) -> Result<Arc<Quest>> {
        self.admit(self.preview(options, &Context::default())?)
    }

    /// Offers a previewed quest under the next id, if what it counts on is still there.
    pub fn admit(&mut self, quest: Quest) -> Result<Arc<Quest>> {
        self.has_ids(1)?;
        let is_twin = |entry: &Entry| entry.quest.steps == quest.steps;
        let is_new = !self.open.range(quest.id..).any(|(_, entry)| is_twin(entry));
        ensure!(is_new, Unsatisfiable, "the same quest was entered meanwhile; ask again for another");
        let is_whole = quest.steps.iter().all(|step| step.count > 0) && !quest.steps.is_empty();
        ensure!(
            is_whole && (quest.plot.is_none() || quest.giver.id.is_some()),
            InvalidInput,
            "the quest has been emptied since it was made"
        );
        let mut wanted = BTreeMap::<(RegionId, &str), u32>::new();
        for step in &quest.steps {
            self.graph().index(step.region)?;
            for (name, held) in step.holds.iter() {
                let total = wanted.entry((step.region, name)).or_default();
                *total = total.saturating_add(held);
                let is_there = self.stock(step.region, name)?.unpromised >= *total;
                ensure!(
                    is_there,
                    Unsatisfiable,
                    "the {name} of region {} went to another quest meanwhile",
                    step.region
                );
            }
        }
        let quest = Arc::new(Quest { id: self.next_id, ..quest });
        self.enter_all(vec![(quest.clone(), None)]).map(|()| quest)
    }

    /// Makes a line of arc quests, and promises all of them their stock. The first is offered, and each of the others
    /// once the one before it is finished.
    pub fn generate_line(&mut self, options: &QuestOptions) -> Result<QuestLine> {
        let single = [
            ("near_player", options.near_player.is_some()),
            ("max_travel", options.max_travel.is_some()),
            ("difficulty", options.difficulty.is_some()),
        ];
        let stray = single.iter().find(|key| key.1).map(|key| key.0);
        ensure!(
            stray.is_none(),
            InvalidInput,
            "quests.{}: is for single quests; a line spans the map",
            stray.unwrap_or_default()
        );
        let (options, giver) =
            self.resolve(&QuestOptions { method: Method::Arc, ..options.clone() }, options.line.quests)?;
        let request = Request { giver, ..self.request(&options)? };
        let line = arc::line::generate(self.next_id, &request, &mut Random::new(self.stream()))?;
        let next = line.quests.iter().skip(1).map(|quest| Some(quest.id)).chain([None]);
        let quests =
            line.quests.iter().zip(next).map(|(quest, next)| (quest.clone(), Some((line.title.clone(), next))));
        self.enter_all(quests.collect()).map(|()| line)
    }

    /// Distinct outlines of arc quests for the present stock, in order of act and difficulty. It is the library that
    /// [`Journal::generate_line`] would now pick from.
    pub fn library(&self, options: &QuestOptions) -> Result<Vec<Outline>> {
        let (options, _) = self.resolve(&QuestOptions { method: Method::Arc, ..options.clone() }, 0)?;
        arc::line::library(&self.request(&options)?, &mut Random::new(self.stream()))
    }

    pub(super) fn stream(&self) -> Seed {
        self.seed.stage("quests").item(self.next_id.into())
    }

    pub(super) fn request<'a>(&'a self, options: &'a QuestOptions) -> Result<Request<'a>> {
        Request::new(&self.ways.present, self.pack.content(), &self.ledger, options)
    }

    fn has_ids(&self, count: u32) -> Result<()> {
        let fits = self.next_id.saturating_add(count) <= i32::MAX as QuestId;
        ensure!(fits, Unsatisfiable, "this journal has used all of its quest ids");
        Ok(())
    }

    /// The first is offered, and the others wait.
    fn enter_all(&mut self, quests: Vec<(Arc<Quest>, Option<Link>)>) -> Result<()> {
        let world = quests.iter().any(|it| it.0.giver.id.is_some()).then(|| self.world()).transpose()?;
        let mut entries = Vec::new();
        for (quest, line) in quests {
            let state = if entries.is_empty() { QuestState::Offered } else { QuestState::Waiting };
            let entry = Entry { line, ..Entry::new(quest, state, world.as_deref())? };
            if let Some((world, agenda)) = world.as_ref().zip(entry.agenda()) {
                let lost = agenda.losses(world).first().map(|&who| &world.cast.get(who).id);
                ensure!(lost.is_none(), Unsatisfiable, "{:?} was lost meanwhile", lost.map_or("", String::as_str));
            }
            entries.push(entry);
        }
        if let Some(Cow::Owned(world)) = world {
            self.world = Some(world);
        }
        for entry in entries {
            for step in &entry.quest.steps {
                self.ledger.promise(self.ways.map.index(step.region)?, &step.holds);
            }
            self.open.insert(entry.quest.id, entry);
            self.next_id += 1;
        }
        Ok(())
    }

    /// Checks the options, and starts a quest from one of the cast in their region.
    pub(super) fn resolve(&self, options: &QuestOptions, count: u32) -> Result<(QuestOptions, NamedGiver)> {
        crate::options::check(options)?;
        self.has_ids(count)?;
        let (mut options, is_plot) = (options.clone(), options.method == Method::Plot);
        let wishes = [
            ("strategy", Method::Plot, options.strategy.is_some()),
            ("motivation", Method::Plot, options.motivation.is_some()),
            ("plot.steps", Method::Plot, !options.plot.steps.is_empty()),
            ("arc.places", Method::Arc, !options.arc.places.is_empty()),
        ];
        if let Some((key, method, _)) = wishes.iter().find(|(_, method, is_set)| *is_set && *method != options.method) {
            let (wanted, asked) = (method.name(), options.method.name());
            return Err(error!(InvalidInput, "quests.{key}: needs quests.method to be {wanted}, but it is {asked}"));
        }
        let is_stray = options.giver_name.is_some() && (is_plot || options.giver.is_some());
        ensure!(
            !is_stray,
            InvalidInput,
            "quests.giver_name: a plot's giver, or one set by quests.giver, has the cast's name"
        );
        let Some(id) = &options.giver else {
            let giver = options.giver_name.as_ref().map(|name| (None, Text::plain(name)));
            return Ok((options, giver));
        };
        let world = self.world()?;
        let who = world.cast.find(id).map_err(|cause| error!(InvalidInput, "quests.giver: {cause}"))?;
        let kind = world.cast.get(who).kind;
        ensure!(kind != EntityKind::Place, InvalidInput, "quests.giver: {id:?} is a place");
        let giver = Giver::of(who, &world, self.graph()).filter(|_| !world.is_lost(who));
        let giver = giver.ok_or_else(|| error!(Unsatisfiable, "quests.giver: {id:?} is dead or gone"))?;
        let is_free = !self.claims(self.next_id).changed.contains(&who);
        ensure!(is_free, Unsatisfiable, "quests.giver: {id:?} is reserved by an accepted quest");
        let start = options.start.get_or_insert(RegionRef::Number(giver.region));
        let is_there = self.graph().find(start).ok().is_none_or(|start| start.id == giver.region);
        ensure!(is_there, Unsatisfiable, "quests.giver: {id:?} is not in the region of quests.start");
        Ok((options, Some((giver.id, giver.name))))
    }
}
