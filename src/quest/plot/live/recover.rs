//! Sends the player after an item that a plot still needs: one that has been taken from them, that a trade was to
//! get, or that stands in for another.
//!
//! The step that fetched the item is done or dropped, and those that are left take it for granted. A plan could get it in
//! the course of one of them, but neither the words nor a marker would tell the player so.

use super::edit::{EditedStep, Editor};
use super::{LivePlot, LiveStep};
use crate::cast::state::CastState;
use crate::pack::plots::domain::StepSchema;
use crate::pack::plots::logic::{Bindings, EntityIndex, Literal, PLAYER};
use crate::quest::Quest;
use crate::quest::plot::script::BoundScript;
use crate::quest::plot::write::make_step;
use crate::region::RegionGraph;
use crate::text::Text;

/// The kind of step that gets an item back. In a pack that lacks it, any other kind that only fetches an item serves.
const TAKE: &str = "take";

impl LivePlot<'_> {
    /// The plot with a step that gets an item, or `None` if it has no use for one.
    pub fn recover(&self, item: EntityIndex, quest: &Quest, state: &CastState, graph: &RegionGraph) -> Option<Quest> {
        let mut editor = Editor::new(quest, *self, state, graph);
        editor.send_for(item).then(|| editor.finish())
    }
}

impl Editor<'_> {
    /// Has a step say where to get an item, if the steps need it and the player lacks it. Returns whether it did. An item
    /// that is gone or out of reach is left to mending.
    pub(super) fn send_for(&mut self, item: EntityIndex) -> bool {
        let state = self.state;
        let holder = state.of(item).at;
        let Some(index) = self.steps.iter().position(|step| needs_in_hand(&step.live, item, state)) else {
            return false;
        };
        let step = &self.steps[index].live;
        let is_where_it_belongs = step.until.contains(&Literal::has(holder, item)) || step.is_delivered(state);
        if holder == PLAYER || !state.is_in_reach(item) || is_where_it_belongs {
            return false;
        }

        // If the item's own step is still to come, that one serves. Otherwise a new one comes first.
        if step.fetched_item(state) == Some(item) {
            self.reword_plainly(index);
        } else if let Some(fetching) = fetching_step(item, step, self) {
            self.steps.insert(0, fetching);
            self.reword_plainly(0);
        } else {
            return false;
        }
        true
    }
}

/// Whether the player must have an item at the start of a step, or at its end.
fn needs_in_hand(step: &LiveStep, item: EntityIndex, state: &CastState) -> bool {
    let in_hand = Literal::has(PLAYER, item);
    step.until.contains(&in_hand) || step.schema(state).needs.iter().any(|need| need.ground(&step.bindings) == in_hand)
}

/// A step that fetches an item for a later one, and has no words yet. It is part of the same favours.
fn fetching_step(item: EntityIndex, later: &LiveStep, editor: &Editor) -> Option<EditedStep> {
    let state = editor.state;
    let schemas = &state.domain().steps;
    // The item must be its one argument, after the player.
    let only_fetches = |schema: &StepSchema| schema.fetched_item().is_some() && schema.scope.kinds.len() == 2;
    let take = schemas.iter().position(|schema| schema.id == TAKE && only_fetches(schema));
    let schema = take.or_else(|| schemas.iter().position(only_fetches))?;

    let mut bindings = Bindings::default();
    bindings[1] = item;
    let script = match &later.script {
        Some(later) => BoundScript { helpers: later.helpers.clone(), ..BoundScript::bare(later.number) },
        None => BoundScript::bare(0),
    };
    let live = LiveStep { script: Some(script), ..LiveStep::new(schema, bindings, state) };
    let region = editor.graph.region(state.region_of(item)?).ok()?;
    let names = editor.names_with(&[]);
    let written = make_step(&schemas[schema], &bindings, &live.end_condition(), region, Text::default(), &names);
    Some(EditedStep { live, written })
}
