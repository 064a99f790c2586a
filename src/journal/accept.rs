//! Accepts offers, in such a way that no two active quests stand in each other's way.

use super::entry::{Entry, QuestState};
use super::event::Setback;
use super::{Cause, Journal};
use crate::base::error::{Error, ErrorKind, Result, ensure, error};
use crate::quest::plot::live::{Plan, Reservation};
use crate::quest::{Goal, QuestId, Step};

/// What an offer will reserve once it is accepted, and for a plot, a way to finish it.
#[derive(Default)]
pub(super) struct Acceptance {
    pub plan: Plan,
    reservation: Reservation,
}

impl Journal {
    /// Makes an offered quest active, and reserves the characters and items that it needs. Steps that are already so
    /// are done at once, except a last step that is only to visit the region where the player stands.
    pub fn accept(&mut self, quest: QuestId) -> Result<()> {
        let acceptance = self.check_acceptable(quest)?;
        self.update(|journal, impact| {
            journal.activate(quest, acceptance);
            impact.accepted = Some(quest);
            let here = journal.region();
            if let Some(entry) = journal.entries.get_mut(&quest) {
                let is_visit_here =
                    |step: &Step| step.terms.is_none() && step.goal == Goal::Visit && step.region == here;
                entry.awaits_arrival = entry.quest.steps.last().is_some_and(is_visit_here);
            }
            Ok(())
        })
    }

    /// Whether [`Journal::accept`] would succeed now, and if not, why.
    pub fn check_offer(&self, quest: QuestId) -> Result<()> {
        self.check_acceptable(quest).map(drop)
    }

    pub(super) fn check_acceptable(&self, id: QuestId) -> Result<Acceptance> {
        let entry = self.entry(id)?;
        ensure!(!entry.is_active(), InvalidInput, "quest {id} is already accepted");
        if let Some(aimed) = self.with_keys_aimed_at(entry) {
            return aimed.check_acceptable(id);
        }
        for step in &entry.quest.steps {
            ensure!(
                self.ways.can_reach(step.region),
                Unsatisfiable,
                "quest {id} leads to region {}, and the player has no way there from region {}",
                self.graph().reference(step.region),
                self.graph().reference(self.region())
            );
        }
        self.prepare_acceptance(entry)
    }

    /// Works out what an offer would reserve, and fails if that conflicts with an active quest. It changes nothing.
    pub(super) fn prepare_acceptance(&self, entry: &Entry) -> Result<Acceptance> {
        let id = entry.quest.id;
        ensure!(entry.state == QuestState::Offered, Unsatisfiable, "quest {id} waits for an earlier quest of its line");
        // A quest that involves none of the cast has only stock to reserve, and has had that since it was offered.
        if entry.giver.is_none() {
            return Ok(Acceptance::default());
        }

        // A plot reserves whatever a way to finish it involves. Any other quest reserves only its giver.
        let state = self.present_state()?;
        let acceptance = if entry.live_plot().is_some() {
            let rehearsal = self.find_plan(entry, &state).map_err(|setback| self.refusal(id, &setback))?;
            Acceptance { plan: rehearsal.plan, reservation: rehearsal.reservation }
        } else {
            Acceptance { plan: Plan::default(), reservation: entry.reservation.clone() }
        };

        for rival in self.active_entries() {
            if let Some(entity) = acceptance.reservation.conflict(&rival.reservation) {
                let name = &state.cast.get(entity).id;
                return Err(error!(
                    Unsatisfiable,
                    "quest {id} needs {name:?}, which quest {} has reserved", rival.quest.id
                ));
            }
        }
        Ok(acceptance)
    }

    fn refusal(&self, id: QuestId, setback: &Setback) -> Error {
        let kind = if setback.cause == Cause::OutOfWork { ErrorKind::OutOfWork } else { ErrorKind::Unsatisfiable };
        Error::new(kind, format_args!("quest {id} cannot be finished as things stand. {}", self.describe(setback)))
    }

    pub(super) fn activate(&mut self, id: QuestId, acceptance: Acceptance) {
        if let Some(entry) = self.entries.get_mut(&id) {
            entry.state = QuestState::Active;
            entry.plan = acceptance.plan;
            entry.reservation = acceptance.reservation;
        }
    }

    /// All that the active quests other than this one have reserved.
    pub(super) fn reserved_by_others(&self, id: QuestId) -> Reservation {
        Reservation::union(self.active_entries().filter(|entry| entry.quest.id != id).map(|entry| &entry.reservation))
    }
}
