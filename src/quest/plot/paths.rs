//! A plot's proof, and reading its paths out of that proof.

use serde::{Deserialize, Serialize};

use super::Plot;
use super::count::PathGraph;
use super::guards::EndCondition;
use super::write::fill_in;
use crate::base::error::{Result, ensure, error};
use crate::base::id::Id;
use crate::cast::entity::EntityState;
use crate::cast::names::Names;
use crate::cast::state::{CastState, GroundRule};
use crate::pack::Table;
use crate::pack::plots::Rule;
use crate::pack::plots::domain::Operator;
use crate::pack::plots::logic::{Literal, PLAYER, Verb};
use crate::text::Text;

/// All that is needed, besides the cast, to replay a plot's paths and see that they succeed.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Proof {
    /// By entity, its state when the paths start.
    pub start: Vec<EntityState>,
    /// One for each step.
    pub conditions: Vec<EndCondition>,
    #[serde(rename = "tree")]
    pub graph: PathGraph,
}

/// One way to finish a plot quest.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct PlotPath {
    /// For each step, the player's actions. There are none where the step's terms are already met.
    pub steps: Vec<Vec<Action>>,
}

/// Something that the player does, or that the world does in answer.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Action {
    /// The pack's action or reaction.
    pub rule: Id,
    /// The ids of who and what takes part, in the rule's order.
    pub subjects: Vec<String>,
    /// It, as a sentence.
    pub text: Text,
    /// The reactions that it sets off, in order. A reaction has none of its own.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub reactions: Vec<Action>,
}

impl Plot {
    /// One of the paths, counting from 0, as it plays out in the whole cast. The first takes the shortest way at each
    /// step.
    pub fn path(&self, index: u64) -> Result<PlotPath> {
        ensure!(index < self.path_count, NotFound, "there is no path {index}; the quest has {}", self.path_count);
        let graph = &self.proof.graph;
        let mut state = self.start_state()?;

        // Whatever the quest tells from a namesake, its paths do too.
        let literals = self.proof.conditions.iter().flat_map(|condition| &condition.until);
        let mut entities: Vec<_> = literals.flat_map(|literal| [literal.subject, literal.object]).collect();
        for sequence in graph.path(index) {
            entities.extend(graph.actions_of(sequence).flat_map(|rule| rule.bindings));
        }
        let names = Names::among(&entities, &state);

        // The proof has only the player's actions, so the reactions are found by playing those.
        let mut steps = Vec::new();
        for sequence in graph.path(index) {
            let mut actions = Vec::new();
            for rule in graph.actions_of(sequence) {
                let mut action = Action::from_action(rule, &names);
                let Some(reactions) = state.perform_and_settle(rule)? else {
                    return Err(error!(FailedValidation, "path {index} cannot do {:?}", action.text));
                };
                for reaction in reactions {
                    action.reactions.push(Action::from_reaction(reaction, &state));
                }
                actions.push(action);
            }
            steps.push(actions);
        }
        Ok(PlotPath { steps })
    }

    pub(super) fn start_state(&self) -> Result<CastState> {
        match &self.cast {
            Some(cast) => Ok(CastState { cast: cast.clone(), by_entity: self.proof.start.clone() }),
            None => Err(error!(NotFound, "the plot was stored apart from its journal, and has no cast")),
        }
    }

    /// Whether a plot from a save suits its cast, so that its paths can be replayed with no index out of range.
    pub(crate) fn is_consistent(&self) -> bool {
        let Ok(state) = self.start_state() else { return false };
        let Proof { conditions, graph, .. } = &*self.proof;
        let is_valid_literal = |literal: &Literal| {
            let is_valid_verb = match literal.verb {
                Verb::Status(bit) => (bit as usize) < state.domain().statuses.len(),
                verb => verb.is_fluent(),
            };
            is_valid_verb && (literal.subject.max(literal.object) as usize) < state.by_entity.len()
        };
        state.is_consistent()
            && graph.is_consistent()
            && graph.actions.iter().all(|&action| state.is_valid_action(action))
            && conditions.iter().all(|condition| condition.literals().iter().all(is_valid_literal))
    }
}

impl Action {
    pub(crate) fn from_action(action: GroundRule, names: &Names) -> Self {
        let pack = names.cast.pack().content();
        Self::describe(action, &pack.domain.actions, &pack.actions, names)
    }

    pub(crate) fn from_reaction(reaction: GroundRule, state: &CastState) -> Self {
        let pack = state.cast.pack().content();
        Self::describe(reaction, &pack.domain.reactions, &pack.reactions, &Names::among(&reaction.bindings, state))
    }

    fn describe(ground: GroundRule, operators: &[Operator], rules: &Table<Rule>, names: &Names) -> Self {
        let Operator { id, query, .. } = &operators[ground.operator as usize];
        let rule = &rules[id];
        let subjects = &ground.bindings[1..query.scope.names.len()];
        let template = match &rule.text_for_player {
            Some(template) if subjects.first() == Some(&PLAYER) => template,
            _ => &rule.text,
        };
        Self {
            rule: id.clone(),
            subjects: subjects.iter().map(|&entity| names.cast.get(entity).id.clone()).collect(),
            text: fill_in(template, &query.scope, &ground.bindings, names),
            reactions: Vec::new(),
        }
    }
}
