//! Reading a plot's paths.

use serde::{Deserialize, Serialize};

use super::Plot;
use super::count::Tree;
use super::guards::Condition;
use super::outline::Lines;
use crate::base::error::{Result, ensure, error};
use crate::base::id::Id;
use crate::cast::Cast;
use crate::cast::entity::Slot;
use crate::cast::world::{Deed, World};
use crate::pack::Table;
use crate::pack::plots::Rule;
use crate::pack::plots::book::Law;
use crate::pack::plots::logic::{Literal, PLAYER, Verb};
use crate::text::Text;

/// All that is needed to play a plot's paths.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Proof {
    pub start: Vec<Slot>,
    pub conditions: Vec<Condition>,
    pub tree: Tree,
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
    /// One of the paths, counting from 0, as it plays out in the whole cast. The first takes the shortest way at each step.
    pub fn path(&self, index: u64) -> Result<PlotPath> {
        ensure!(index < self.path_count, NotFound, "there is no path {index}; the quest has {}", self.path_count);
        let (tree, mut world) = (&self.proof.tree, self.start()?);
        let mut play = |deed: Deed| {
            let action = Action::of_player(deed, &world.cast);
            let reactions = world.act(deed)?;
            let reactions =
                reactions.ok_or_else(|| error!(FailedValidation, "path {index} cannot do {:?}", action.text))?;
            Ok(Action {
                reactions: reactions.into_iter().map(|deed| Action::of_world(deed, &world.cast)).collect(),
                ..action
            })
        };
        let steps = tree.path(index).into_iter().map(|moves| tree.deeds(moves).map(&mut play).collect());
        Ok(PlotPath { steps: steps.collect::<Result<_>>()? })
    }

    pub(super) fn start(&self) -> Result<World> {
        let cast = self
            .cast
            .clone()
            .ok_or_else(|| error!(NotFound, "the plot was stored apart from its journal, and has no cast"))?;
        Ok(World { cast, slots: self.proof.start.clone() })
    }

    /// Whether a saved one suits its cast.
    pub(crate) fn is_whole(&self) -> bool {
        let (Proof { conditions, tree, .. }, Ok(world)) = (&*self.proof, self.start()) else { return false };
        let is_known = |literal: Literal| {
            let is_status = |bit: u8| (bit as usize) < world.book().statuses.len();
            (literal.subject.max(literal.object) as usize) < world.slots.len()
                && if let Verb::Status(bit) = literal.verb { is_status(bit) } else { literal.verb.is_fluent() }
        };
        world.is_whole()
            && tree.is_whole()
            && tree.deeds.iter().all(|&deed| world.knows(deed))
            && conditions.iter().flat_map(Condition::literals).all(is_known)
    }
}

impl Action {
    pub(crate) fn of_player(deed: Deed, cast: &Cast) -> Self {
        let pack = cast.pack().content();
        Self::new(deed, &pack.book.actions, &pack.actions, cast)
    }

    pub(crate) fn of_world(deed: Deed, cast: &Cast) -> Self {
        let pack = cast.pack().content();
        Self::new(deed, &pack.book.reactions, &pack.reactions, cast)
    }

    fn new(Deed { law, bindings }: Deed, laws: &[Law], rules: &Table<Rule>, cast: &Cast) -> Self {
        let Law { id, query, .. } = &laws[law as usize];
        let (rule, subjects) = (&rules[id], &bindings[1..query.scope.names.len()]);
        let line = rule.text_for_player.as_ref().filter(|_| subjects.first() == Some(&PLAYER)).unwrap_or(&rule.text);
        Self {
            rule: id.clone(),
            subjects: subjects.iter().map(|&who| cast.get(who).id.clone()).collect(),
            text: Lines { lines: &[], scope: &query.scope, bindings }.fill(line, cast),
            reactions: Vec::new(),
        }
    }
}
