//! Plots, copied out for scripts to read.

use std::sync::Arc;

use godot::prelude::*;
use questloom::ffi::*;

use crate::abi::{Handle, Outcome, get, list, name, names};
use crate::record::{constants, record};
use crate::words::{Lender, Words};

record! {
    /// Something that is or is not so about a cast.
    QuestloomFact {
        /// An entity's id.
        subject: StringName,
        /// One of the RELATION constants.
        relation: i32,
        /// An entity's id, or a status.
        object: StringName,
        /// False for "not".
        holds: bool,
    }
}

constants! {
    QuestloomFact {
        /// The object is one of the pack's statuses, or "gone" for an item that is no more.
        RELATION_IS = ql_relation::QL_RELATION_IS,
        /// The subject is a character, and the object a place.
        RELATION_AT = ql_relation::QL_RELATION_AT,
        /// Two characters are at the same place.
        RELATION_WITH = ql_relation::QL_RELATION_WITH,
        /// The subject is a character or a place, and the object an item.
        RELATION_HAS = ql_relation::QL_RELATION_HAS,
    }
}

record! {
    /// When a step of a plot quest is done.
    QuestloomTerms {
        /// The ids of what it is about.
        subjects: Array<StringName>,
        /// What must be so for it to end.
        until: Array<Gd<QuestloomFact>>,
        /// What must also be so, for the sake of later steps.
        guards: Array<Gd<QuestloomFact>>,
        /// What the player does once all that is so, such as talking, as a sentence; or empty.
        deed: Words,
    }
}

record! {
    /// What a plot quest has beyond other quests.
    QuestloomPlot {
        /// The pack's strategy, or empty if the steps were handed in.
        strategy: StringName,
        /// That strategy's motivation.
        motivation: StringName,
        /// What the giver says.
        pitch: Words,
        /// How many ways there are to finish.
        path_count: i64,
        /// How many of those differ in their verbs.
        approach_count: i64,
        /// Whether there may be more: one of the CERTAINTY constants.
        certainty: i32,
        /// The most actions that a path spends on one step.
        depth: i32,
        /// The kinds of step, as a share of the steps.
        uniqueness: f32,
        /// The share of their facts that two endings have in common. Lower means that choices matter more.
        weight_of_choice: f32,
        /// The ids of the places that it was planned in.
        neighbourhood: Array<StringName>,
    }
}

constants! {
    QuestloomPlot {
        /// There are no more paths.
        CERTAINTY_EXACT = ql_certainty::QL_CERTAINTY_EXACT,
        /// There are no more within the neighbourhood.
        CERTAINTY_EXACT_NEARBY = ql_certainty::QL_CERTAINTY_EXACT_NEARBY,
        /// Counting stopped early.
        CERTAINTY_AT_LEAST = ql_certainty::QL_CERTAINTY_AT_LEAST,
    }
}

record! {
    /// Something that the player does in a plot, or that the world does in answer.
    QuestloomAction {
        /// In a path, the index of the step that it serves; otherwise -1.
        step: i32,
        /// The pack's action or reaction.
        rule: StringName,
        /// The ids of who and what takes part.
        subjects: Array<StringName>,
        /// It, as a sentence.
        text: Words,
        /// The reactions that it sets off, in order.
        reactions: Array<Gd<QuestloomAction>>,
    }
}

/// # Safety
/// It is lent by that handle.
pub unsafe fn terms(lent: &ql_terms, lender: &Lender) -> Gd<QuestloomTerms> {
    // SAFETY: as this function asks.
    unsafe {
        let fact = |&ql_fact { subject, object, relation, holds }| {
            Gd::from_object(QuestloomFact {
                subject: name(subject),
                relation: relation as i32,
                object: name(object),
                holds,
            })
        };
        let [until, guards] = [(lent.until, lent.until_count), (lent.guards, lent.guard_count)]
            .map(|(first, count)| list(first, count).iter().map(fact).collect());
        Gd::from_object(QuestloomTerms {
            subjects: names(lent.subjects),
            until,
            guards,
            deed: lent.deed.as_ref().map(|deed| Words::new(deed, lender)).unwrap_or_default(),
        })
    }
}

/// # Safety
/// It is lent by that handle.
pub unsafe fn plot(lent: &ql_plot, lender: &Lender) -> Gd<QuestloomPlot> {
    // SAFETY: as this function asks.
    Gd::from_object(unsafe {
        QuestloomPlot {
            strategy: name(lent.strategy),
            motivation: name(lent.motivation),
            pitch: Words::new(&lent.pitch, lender),
            path_count: lent.path_count as i64,
            approach_count: lent.approach_count as i64,
            certainty: lent.certainty as i32,
            depth: lent.depth,
            uniqueness: lent.uniqueness,
            weight_of_choice: lent.weight_of_choice,
            neighbourhood: names(lent.neighbourhood),
        }
    })
}

/// # Safety
/// It is lent by that handle.
pub unsafe fn action(lent: &ql_action, step: i32, lender: &Lender) -> Gd<QuestloomAction> {
    // SAFETY: as this function asks.
    Gd::from_object(unsafe {
        let reactions = list(lent.reactions, lent.reaction_count).iter().map(|it| action(it, step, lender)).collect();
        QuestloomAction {
            step,
            rule: name(lent.rule),
            subjects: names(lent.subjects),
            text: Words::new(&lent.text, lender),
            reactions,
        }
    })
}

pub fn read_path(path: Handle<ql_plot_path>) -> Outcome<Array<Gd<QuestloomAction>>> {
    let info = get(|out| ql_plot_path_get_info(path.raw, out))?;
    let lender: &Lender = &(Arc::new(path) as _);
    // SAFETY: the path lends its actions.
    unsafe {
        let steps = (0..).zip(list(info.steps, info.step_count));
        Ok(steps
            .flat_map(|(step, it)| list(it.actions, it.action_count).iter().map(move |it| action(it, step, lender)))
            .collect())
    }
}

pub fn read_actions(actions: Handle<ql_actions>) -> Outcome<Array<Gd<QuestloomAction>>> {
    let info = get(|out| ql_actions_get_info(actions.raw, out))?;
    let lender: Lender = Arc::new(actions);
    // SAFETY: the handle lends them.
    Ok(unsafe { list(info.actions, info.action_count).iter().map(|it| action(it, -1, &lender)).collect() })
}
