//! What plot quests have beyond others: terms, counts and paths.

use libc::{c_char, size_t};

use super::boundary::arguments::{required, unsigned};
use super::boundary::handles::{self, Object};
use super::boundary::loan::{Loan, Store};
use super::boundary::status::{guard, ql_status};
use super::bytes::deliver_bytes;
use super::entity::lend_strings;
use super::text::lend_text;
use super::{ql_bytes, ql_quest, ql_strings, ql_text};
use crate::base::error::error;
use crate::cast::{Fact, Relation};
use crate::export::plot_dot;
use crate::quest::{Action, Certainty, Plot, PlotPath, Terms};

/// One way to finish a plot quest.
pub struct ql_plot_path {
    path: PlotPath,
    info: Loan<ql_plot_path_info>,
}

impl Object for ql_plot_path {
    const NAME: &'static str = "ql_plot_path";
}

/// How a fact's subject stands to its object.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
#[non_exhaustive]
pub enum ql_relation {
    /// The object is one of the pack's statuses, or "gone" for an item that is no more.
    QL_RELATION_IS = 0,
    /// The subject is a character, and the object a place.
    QL_RELATION_AT = 1,
    /// Two characters are at the same place.
    QL_RELATION_WITH = 2,
    /// The subject is a character or a place, and the object an item.
    QL_RELATION_HAS = 3,
}

/// Something that is or is not so.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_fact {
    /// An entity's id.
    pub subject: *const c_char,
    /// An entity's id, or a status.
    pub object: *const c_char,
    /// How the one stands to the other.
    pub relation: ql_relation,
    /// False for "not".
    pub holds: bool,
}

/// When a step of a plot quest is done.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_terms {
    /// The ids of what it is about, in the order that the pack's step takes them.
    pub subjects: ql_strings,
    /// What must be so for it to end.
    pub until: *const ql_fact,
    /// How many of those.
    pub until_count: size_t,
    /// What must also be so, for the sake of later steps.
    pub guards: *const ql_fact,
    /// How many guards.
    pub guard_count: size_t,
    /// What the player does once all that is so, such as talking, as a sentence; or null.
    pub deed: *const ql_text,
}

/// What a count of paths stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
#[non_exhaustive]
pub enum ql_certainty {
    /// There are no more.
    QL_CERTAINTY_EXACT = 0,
    /// There are no more within the neighbourhood, which is not the whole cast.
    QL_CERTAINTY_EXACT_NEARBY = 1,
    /// Counting stopped early.
    QL_CERTAINTY_AT_LEAST = 2,
}

/// What a plot quest has beyond other quests. Its paths start at the giver, or once it is mended, from that moment.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_plot {
    /// The pack's strategy, or null if the steps were handed in.
    pub strategy: *const c_char,
    /// That strategy's motivation, or null.
    pub motivation: *const c_char,
    /// What the giver says.
    pub pitch: ql_text,
    /// How many ways there are to finish; at least one.
    pub path_count: u64,
    /// How many of those differ in their verbs, and not only in whom or what they involve.
    pub approach_count: u64,
    /// Whether there may be more.
    pub certainty: ql_certainty,
    /// The most actions that a path spends on one step.
    pub depth: i32,
    /// The kinds of step, as a share of the steps.
    pub uniqueness: f32,
    /// The share of their facts that two endings have in common, on average. Lower means that choices matter more.
    pub weight_of_choice: f32,
    /// The ids of the places that it was planned in.
    pub neighbourhood: ql_strings,
}

/// Something that the player does, or that the world does in answer.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_action {
    /// The pack's action or reaction.
    pub rule: *const c_char,
    /// The ids of who and what takes part, in the rule's order.
    pub subjects: ql_strings,
    /// It, as a sentence.
    pub text: ql_text,
    /// The reactions that it sets off, in order. A reaction has none of its own.
    pub reactions: *const ql_action,
    /// How many reactions.
    pub reaction_count: size_t,
}

/// What the player does for one step.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_plot_path_step {
    /// In order. There are none where the step's terms are already met.
    pub actions: *const ql_action,
    /// How many actions.
    pub action_count: size_t,
}

/// The whole of a path.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_plot_path_info {
    /// One for each of the quest's steps.
    pub steps: *const ql_plot_path_step,
    /// How many steps.
    pub step_count: size_t,
}

fn lend_fact(store: &mut Store, fact: &Fact) -> ql_fact {
    let relation = match fact.relation {
        Relation::Is => ql_relation::QL_RELATION_IS,
        Relation::At => ql_relation::QL_RELATION_AT,
        Relation::With => ql_relation::QL_RELATION_WITH,
        Relation::Has => ql_relation::QL_RELATION_HAS,
    };
    ql_fact { subject: store.text(&fact.subject), object: store.text(&fact.object), relation, holds: fact.holds }
}

pub(super) fn lend_terms(store: &mut Store, terms: &Terms) -> ql_terms {
    ql_terms {
        subjects: lend_strings(store, &terms.subjects),
        until: store.list(&terms.until, lend_fact),
        until_count: terms.until.len(),
        guards: store.list(&terms.guards, lend_fact),
        guard_count: terms.guards.len(),
        deed: store.list(&terms.deed, lend_text),
    }
}

pub(super) fn lend_plot(store: &mut Store, plot: &Plot) -> ql_plot {
    ql_plot {
        strategy: store.optional_text(plot.strategy.as_deref()),
        motivation: store.optional_text(plot.motivation.as_deref()),
        pitch: lend_text(store, &plot.pitch),
        path_count: plot.path_count,
        approach_count: plot.approach_count,
        certainty: match plot.certainty {
            Certainty::Exact => ql_certainty::QL_CERTAINTY_EXACT,
            Certainty::ExactNearby => ql_certainty::QL_CERTAINTY_EXACT_NEARBY,
            Certainty::AtLeast => ql_certainty::QL_CERTAINTY_AT_LEAST,
        },
        depth: plot.depth as i32,
        uniqueness: plot.uniqueness,
        weight_of_choice: plot.weight_of_choice,
        neighbourhood: lend_strings(store, &plot.neighbourhood),
    }
}

pub(super) fn lend_action(store: &mut Store, action: &Action) -> ql_action {
    ql_action {
        rule: store.text(&action.rule),
        subjects: lend_strings(store, &action.subjects),
        text: lend_text(store, &action.text),
        reactions: store.list(&action.reactions, lend_action),
        reaction_count: action.reactions.len(),
    }
}

/// Plays one of a plot quest's paths, counting from 0. The first takes the shortest way at each step.
#[unsafe(no_mangle)]
pub extern "C" fn ql_quest_create_path(
    quest: *const ql_quest,
    index: u64,
    path: Option<&mut *mut ql_plot_path>,
) -> ql_status {
    guard(|| {
        let quest = &handles::get(quest)?.quest;
        let path = required(path, "path")?;
        let no_plot = || error!(NotFound, "quest {} is no plot, so it has no paths", quest.id);
        let plot = quest.plot.as_ref().ok_or_else(no_plot)?;
        *path = handles::insert(ql_plot_path { path: plot.path(index)?, info: Loan::new() });
        Ok(())
    })
}

/// Frees a path.
#[unsafe(no_mangle)]
pub extern "C" fn ql_plot_path_free(path: *mut ql_plot_path) -> ql_status {
    handles::free(path)
}

/// Lends a path's actions, with the reactions that they set off.
#[unsafe(no_mangle)]
pub extern "C" fn ql_plot_path_get_info(path: *const ql_plot_path, info: Option<&mut ql_plot_path_info>) -> ql_status {
    guard(|| {
        let ql_plot_path { path: PlotPath { steps }, info: loan } = &*handles::get(path)?;
        *required(info, "info")? = loan.get(|store| ql_plot_path_info {
            steps: store.list(steps, |store, actions| ql_plot_path_step {
                actions: store.list(actions, lend_action),
                action_count: actions.len(),
            }),
            step_count: steps.len(),
        });
        Ok(())
    })
}

/// Makes the text of a Graphviz file with a plot quest's paths as a tree. Of more than `most`, that many are drawn.
#[unsafe(no_mangle)]
pub extern "C" fn ql_quest_export_paths(
    quest: *const ql_quest,
    most: i32,
    bytes: Option<&mut *mut ql_bytes>,
) -> ql_status {
    deliver_bytes(bytes, || Ok(plot_dot(&handles::get(quest)?.quest, unsigned(most, "most")?)?))
}
