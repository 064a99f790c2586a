//! Reading a plot's paths.

use serde::Serialize;

use super::Plot;
use super::count::Tree;
use super::guards::Condition;
use super::outline::Lines;
use crate::cast::world::{Deed, Pool, World};
use crate::error::{Result, ensure, error};
use crate::id::Id;
use crate::pack::Table;
use crate::pack::plots::Rule;
use crate::pack::plots::book::Law;
use crate::pack::plots::logic::PLAYER;

/// All that is needed to play a plot's paths.
#[derive(Debug)]
pub(super) struct Proof {
    pub start: World,
    pub conditions: Vec<Condition>,
    pub tree: Tree,
}

impl PartialEq for Proof {
    fn eq(&self, other: &Self) -> bool {
        (&self.start.slots, &self.conditions, &self.tree) == (&other.start.slots, &other.conditions, &other.tree)
    }
}

/// One way to finish a plot quest.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct PlotPath {
    /// For each step, the player's actions. There are none where the step's terms are already met.
    pub steps: Vec<Vec<Action>>,
}

/// Something that the player does, or that the world does in answer.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Action {
    /// The pack's action or reaction.
    pub rule: Id,
    /// The ids of who and what takes part, in the rule's order.
    pub subjects: Vec<String>,
    /// It, as a sentence.
    pub text: String,
    /// The reactions that it sets off, in order. A reaction has none of its own.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub reactions: Vec<Action>,
}

impl Plot {
    /// One of the paths, counting from 0, as it plays out in the whole cast. The first takes the shortest way at each step.
    pub fn path(&self, index: u64) -> Result<PlotPath> {
        ensure!(index < self.path_count, NotFound, "there is no path {index}; the quest has {}", self.path_count);
        let (Proof { start, tree, .. }, mut world) = (&*self.proof, self.proof.start.clone());
        let (pack, everyone) = (start.cast.pack().content(), Pool::everyone(&start.cast));
        let mut play = |deed: Deed| {
            let action = tell(deed, &pack.book.actions, &pack.actions, start);
            let reactions = world.act(deed, &everyone)?;
            let reactions =
                reactions.ok_or_else(|| error!(FailedValidation, "path {index} cannot do {:?}", action.text))?;
            let reactions = reactions.into_iter().map(|deed| tell(deed, &pack.book.reactions, &pack.reactions, start));
            Ok(Action { reactions: reactions.collect(), ..action })
        };
        let steps = tree.path(index).into_iter().map(|moves| tree.deeds(moves).map(&mut play).collect());
        Ok(PlotPath { steps: steps.collect::<Result<_>>()? })
    }
}

fn tell(Deed { law, bindings }: Deed, laws: &[Law], rules: &Table<Rule>, world: &World) -> Action {
    let Law { id, query, .. } = &laws[law as usize];
    let (rule, subjects) = (&rules[id], &bindings[1..query.scope.names.len()]);
    let line = rule.text_for_player.as_ref().filter(|_| subjects.first() == Some(&PLAYER)).unwrap_or(&rule.text);
    Action {
        rule: id.clone(),
        subjects: subjects.iter().map(|&who| world.cast.get(who).id.clone()).collect(),
        text: Lines { lines: &[], scope: &query.scope, bindings }.fill(line, &world.cast),
        reactions: Vec::new(),
    }
}
