//! Changes the steps that a plot has left, and keeps their terms, their words and their markers in agreement.

use super::{LivePlot, LiveStep};
use crate::cast::names::Names;
use crate::cast::state::CastState;
use crate::pack::plots::logic::{EntityIndex, Literal, PLAYER, Verb};
use crate::quest::plot::write::{FAVOUR_TEXT, fill_in, make_step};
use crate::quest::{Quest, Step};
use crate::region::RegionGraph;
use crate::text::Text;

#[derive(Clone)]
pub(super) struct EditedStep {
    pub live: LiveStep,
    pub written: Step,
}

/// A new task for a step.
struct Wording {
    task: Text,
    /// What it says of where an item is.
    source: Vec<Literal>,
}

/// A copy of a plot, to be changed.
#[derive(Clone)]
pub(super) struct Editor<'a> {
    pub state: &'a CastState,
    pub graph: &'a RegionGraph,
    /// It has only the steps that are done.
    pub quest: Quest,
    pub steps: Vec<EditedStep>,
}

impl<'a> Editor<'a> {
    pub fn new(quest: &Quest, plot: LivePlot, state: &'a CastState, graph: &'a RegionGraph) -> Self {
        let mut quest = quest.clone();
        let left = quest.steps.split_off(quest.steps.len() - plot.steps.len());
        let steps = plot.steps.iter().zip(left).map(|(live, written)| EditedStep { live: live.clone(), written });
        Self { state, graph, quest, steps: steps.collect() }
    }

    pub fn finish(self) -> Quest {
        let mut quest = self.quest;
        quest.steps.extend(self.steps.into_iter().map(|step| step.written));
        quest
    }

    /// Drops the steps that are not marked. A favour that one of them asks is then asked at its next step, if it is
    /// still `wanted`.
    pub fn keep_only(&mut self, is_kept: &[bool], is_wanted: &dyn Fn(&Text) -> bool) {
        // A step that only leads on may speak of what was to come before it, as "With that settled" does.
        for index in (0..self.steps.len()).filter(|&index| is_kept[index]) {
            let live = &self.steps[index].live;
            let is_dropped_errand = |(earlier, is_kept): (&EditedStep, &bool)| {
                !is_kept && live.is_led_by(&earlier.live) && !earlier.live.schema(self.state).is_journey()
            };
            if live.only_leads(self.state) && self.steps.iter().zip(is_kept).any(is_dropped_errand) {
                self.reword_plainly(index);
            }
        }

        let helpers = |step: &EditedStep| step.live.script.as_ref().map(|script| script.helpers.clone());
        let mut unasked = None;
        for (mut step, &is_kept) in std::mem::take(&mut self.steps).into_iter().zip(is_kept) {
            if !is_kept {
                let favour = step.written.text.sentences().into_iter().find(|sentence| sentence.is_from(FAVOUR_TEXT));
                unasked = favour.filter(is_wanted).map(|favour| (helpers(&step), favour)).or(unasked);
                continue;
            }
            if let Some((asked_by, favour)) = unasked.take()
                && asked_by == helpers(&step)
            {
                step.written.text = self.state.cast.pack().content().join([favour, step.written.text]);
            }
            self.steps.push(step);
        }
    }

    /// Takes the mark from each step that would send the player back to where the marked steps before it leave them.
    /// The last marked step always stays, so that something is left to do.
    pub fn unmark_idle_returns(&self, is_kept: &mut [bool]) {
        let last = is_kept.iter().rposition(|&is_kept| is_kept).unwrap_or(0);
        let mut standing = self.state.place_of(PLAYER);
        for (step, is_kept) in self.steps[..last].iter().zip(is_kept) {
            if *is_kept && let Some(place) = step.live.end_place(self.state) {
                let is_return = step.live.script.as_ref().is_some_and(|script| script.is_return);
                *is_kept = !(is_return && place == standing);
                standing = place;
            }
        }
    }

    /// The names for all that the steps are about, and for some entities more.
    pub fn names_with(&self, more: &[EntityIndex]) -> Names {
        let mut entities = more.to_vec();
        for step in &self.steps {
            entities.extend(step.live.named());
        }
        Names::among(&entities, self.state)
    }

    /// Gives a step the first of its kind's own sentences, which names nothing but its subjects. A drawn step that
    /// fetches an item says instead where that now is.
    pub fn reword_plainly(&mut self, index: usize) {
        let pack = self.state.cast.pack().content();
        let Wording { task, source } = self.directions_to_item(index).unwrap_or_else(|| {
            let live = &self.steps[index].live;
            let schema = live.schema(self.state);
            let task = fill_in(&pack.steps[&schema.id].text[0], &schema.scope, &live.bindings, &self.names_with(&[]));
            Wording { task, source: Vec::new() }
        });
        let EditedStep { live, written } = &mut self.steps[index];
        written.task = task;

        // The task is the last sentence of the text.
        let mut sentences = written.text.sentences();
        sentences.pop();
        sentences.push(written.task.clone());
        written.text = pack.join(sentences);
        if let Some(script) = &mut live.script {
            script.premises.retain(|premise| premise.verb != Verb::Has && self.state.holds(*premise));
            script.source = source;
            written.script = Some(Box::new(script.write(&self.state.cast)));
        }
    }

    /// For a step that fetches an item, a task that says where the item is and who has it. Only a step with a script
    /// gets one, since nothing else would keep it true.
    fn directions_to_item(&self, index: usize) -> Option<Wording> {
        let state = self.state;
        let live = &self.steps[index].live;
        let item = live.fetched_item(state)?;
        let holder = state.of(item).at;
        if live.script.is_none() || holder == PLAYER || state.region_of(item).is_none() {
            return None;
        }

        let place = state.place_of(item);
        let mut source = vec![Literal::has(holder, item), Literal::at(item, place)];
        let is_held = holder != place && !state.is_lost(holder);
        if is_held {
            source.push(state.domain().alive(holder));
        }
        let names = self.names_with(&[holder, place]);
        let words = [("item", &names.of(item)), ("holder", &names.of(holder)), ("place", &names.of(place))];
        let text = if is_held { "plot_fetch_from_holder" } else { "plot_fetch_from_place" };
        Some(Wording { task: state.cast.pack().content().say(text, &words), source })
    }

    /// Puts one entity in the place of another in a step's terms and words.
    pub fn replace(&mut self, index: usize, old: EntityIndex, new: EntityIndex) {
        let state = self.state;
        let names = self.names_with(&[new]);
        let EditedStep { live, written } = &self.steps[index];
        let swap = |entity: EntityIndex| if entity == old { new } else { entity };
        let swap_in = |claim: Literal| Literal { subject: swap(claim.subject), object: swap(claim.object), ..claim };

        // What was said of the old one holds the new one only where it is true of them.
        let mut script = live.script.clone();
        if let Some(script) = &mut script {
            script.premises =
                script.premises.iter().copied().map(swap_in).filter(|&claim| state.holds(claim)).collect();
            script.whereabouts = script.whereabouts.map(swap_in).filter(|&claim| state.holds(claim));
        }
        let live = LiveStep { script, ..LiveStep::new(live.schema, live.bindings.map(swap), state) };

        let rename = |text: &Text| state.cast.rename_in(text, old, &names.of(new));
        let Ok(region) = self.graph.region(written.region) else { return };
        let task = rename(&written.task);
        let written = Step {
            text: rename(&written.text),
            fetch: written.fetch.clone(),
            script: live.script.as_ref().map(|script| Box::new(script.write(&state.cast))),
            ..make_step(live.schema(state), &live.bindings, &live.end_condition(), region, task, &names)
        };
        self.steps[index] = EditedStep { live, written };
        self.move_marker(index);
    }

    /// Puts one entity in the place of another in the title and in what the giver says.
    pub fn replace_in_pitch(&mut self, old: EntityIndex, new: EntityIndex) {
        let name = self.names_with(&[new]).of(new);
        self.quest.title = self.state.cast.rename_in(&self.quest.title, old, &name);
        if let Some(plot) = &mut self.quest.plot {
            plot.pitch = self.state.cast.rename_in(&plot.pitch, old, &name);
        }
    }

    /// Puts a step in the region where its marker now is.
    pub fn move_marker(&mut self, index: usize) {
        let EditedStep { live, written } = &mut self.steps[index];
        if let Some(id) = self.state.region_of(live.marker(self.state))
            && let Ok(region) = self.graph.region(id)
        {
            written.region = region.id;
            written.position = region.position;
        }
    }
}
