//! Accepting an offer, so that no two active quests stand in each other's way.

use super::entry::{Entry, QuestState};
use super::event::Setback;
use super::{Cause, Journal};
use crate::base::error::{Error, ErrorKind, Result, ensure, error};
use crate::quest::QuestId;
use crate::quest::plot::live::{Claim, Plan};

/// What a quest will reserve, and for a plot, a way to finish it.
pub(super) struct Acceptance(Plan, Claim);

impl Journal {
    /// Makes an offered quest active, and reserves the characters and items that it needs. Steps that are already so are
    /// done at once.
    pub fn accept(&mut self, quest: QuestId) -> Result<()> {
        let acceptance = self.can_start(quest)?;
        self.activate(quest, acceptance);
        self.happen(|_, _| Ok(()))
    }

    /// Whether [`Journal::accept`] would succeed now, and if not, why.
    pub fn check_offer(&self, quest: QuestId) -> Result<()> {
        self.can_start(quest).map(drop)
    }

    fn can_start(&self, id: QuestId) -> Result<Acceptance> {
        let entry = self.entry(id)?;
        ensure!(!entry.is_active(), InvalidInput, "quest {id} is already accepted");
        if let Some(step) = entry.quest.steps.iter().find(|step| !self.ways.can_reach(step.region)) {
            let (from, to) = (self.region(), step.region);
            return Err(error!(
                Unsatisfiable,
                "quest {id} leads to region {to}, and the player has no way there from region {from}"
            ));
        }
        self.consider(entry)
    }

    pub(super) fn consider(&self, entry: &Entry) -> Result<Acceptance> {
        let id = entry.quest.id;
        ensure!(entry.state == QuestState::Offered, Unsatisfiable, "quest {id} waits for an earlier quest of its line");
        if entry.giver.is_none() {
            return Ok(Acceptance(Plan::default(), Claim::default()));
        }
        let world = self.world()?;
        let refuse = |setback: Setback| {
            let kind = if setback.cause == Cause::OutOfWork { ErrorKind::OutOfWork } else { ErrorKind::Unsatisfiable };
            Error::new(kind, format!("quest {id} cannot be finished as things stand. {}", self.explain(&setback)))
        };
        let (plan, claim) = match entry.agenda() {
            Some(_) => self.way_on(entry, &world).map(|walk| (walk.plan, walk.claim)).map_err(refuse)?,
            None => (Plan::default(), entry.claim.clone()),
        };
        for rival in self.open.values().filter(|rival| rival.is_active()) {
            if let Some(who) = claim.clash(&rival.claim) {
                let (rival, name) = (rival.quest.id, &world.cast.get(who).id);
                return Err(error!(Unsatisfiable, "quest {id} needs {name:?}, which quest {rival} has reserved"));
            }
        }
        Ok(Acceptance(plan, claim))
    }

    pub(super) fn activate(&mut self, id: QuestId, Acceptance(plan, claim): Acceptance) {
        self.open
            .entry(id)
            .and_modify(|entry| (entry.state, entry.plan, entry.claim) = (QuestState::Active, plan, claim));
    }

    /// What the active quests, but for one, have reserved.
    pub(super) fn claims(&self, except: QuestId) -> Claim {
        Claim::union(
            self.open.values().filter(|entry| entry.is_active() && entry.quest.id != except).map(|entry| &entry.claim),
        )
    }
}
