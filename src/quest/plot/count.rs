//! Counts a plot's paths without listing them.
//!
//! Paths that start the same step in the same state share all that follows. So the paths form a directed acyclic graph
//! with a node for each pair of a step and a state, and the paths from a node are the sum of those from its successors.
//! A depth-first search with a transposition table builds that graph and sums it in one go. No graph library is used,
//! because the nodes are only found by searching, and their order is part of a save.

use std::collections::HashMap;

use serde::{Deserialize, Serialize};

use super::budget::{Budget, cost};
use super::ground::GroundModel;
use super::packed::Test;
use super::search::{Sequence, Solution, StepSearch};
use crate::base::error::Result;
use crate::cast::state::{CastState, GroundRule};

/// Counts stop at 2^53, up to which a double holds every whole number exactly.
pub(super) const MAX_PATH_COUNT: u64 = 1 << 53;

/// How many end states are kept for the weight of choice, whose cost grows with the square of this.
const MAX_END_STATES: usize = 48;

/// All the known paths of a plot.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct PathGraph {
    /// A node comes after all that it leads to, so the last is the start of every path. Each one leads to success.
    pub nodes: Vec<Node>,
    /// What the numbers in the edges' sequences stand for.
    #[serde(rename = "deeds")]
    pub actions: Vec<GroundRule>,
}

/// A state at the start of a step, or after the last step.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Node {
    /// How many paths go on from here.
    pub paths: u64,
    /// The ways to do the step, each with the index of the node that it leads to. There are none after the last step.
    #[serde(rename = "legs")]
    pub edges: Vec<(Sequence, u32)>,
}

impl PathGraph {
    /// The graph of one path, given as the actions for each step. No step may have more than a [`Sequence`] holds.
    pub fn of_one_path(steps: &[Vec<GroundRule>]) -> Self {
        let mut graph = Self { nodes: vec![Node { paths: 1, edges: Vec::new() }], actions: Vec::new() };
        for actions in steps.iter().rev() {
            let mut sequence = Sequence::default();
            for (position, &action) in actions.iter().enumerate() {
                sequence = sequence.with_inserted(position, graph.actions.len() as u16);
                graph.actions.push(action);
            }
            let next = graph.nodes.len() as u32 - 1;
            graph.nodes.push(Node { paths: 1, edges: vec![(sequence, next)] });
        }
        graph
    }

    pub fn path_count(&self) -> u64 {
        self.nodes.last().map_or(0, |root| root.paths)
    }

    /// Whether the indices in a graph from a save all lead somewhere, and form no cycle.
    pub fn is_consistent(&self) -> bool {
        let is_known =
            |sequence: &Sequence| sequence.as_slice().iter().all(|&action| (action as usize) < self.actions.len());
        (0..)
            .zip(&self.nodes)
            .all(|(index, node)| node.edges.iter().all(|(sequence, to)| *to < index && is_known(sequence)))
    }

    /// The actions that one edge's sequence stands for.
    pub fn actions_of(&self, sequence: &Sequence) -> impl Iterator<Item = GroundRule> {
        sequence.as_slice().iter().map(|&action| self.actions[action as usize])
    }

    /// For each step, the sequence of the path with this index, which must be below the count.
    pub fn path(&self, mut index: u64) -> Vec<&Sequence> {
        let mut path = Vec::new();
        let mut current = self.nodes.last();
        while let Some(node) = current.take() {
            // Paths are numbered edge by edge, so skip whole edges until the index falls within one.
            for (sequence, to) in &node.edges {
                let next = &self.nodes[*to as usize];
                if index < next.paths {
                    current = Some(next);
                    path.push(sequence);
                    break;
                }
                index -= next.paths;
            }
        }
        path
    }

    /// Turns the model's numbers for actions into the graph's own, which cover only the actions that its paths use.
    fn renumber_actions(&mut self, model: &GroundModel) {
        let mut new_numbers: Vec<Option<u16>> = vec![None; model.action_count];
        for node in &mut self.nodes {
            for (sequence, _) in &mut node.edges {
                for action in sequence.as_mut_slice() {
                    *action = *new_numbers[*action as usize].get_or_insert_with(|| {
                        self.actions.push(model.rules[*action as usize]);
                        self.actions.len() as u16 - 1
                    });
                }
            }
        }
    }
}

/// When counting may stop before it is complete.
#[derive(Clone, Copy)]
pub(super) struct StopRule {
    /// Once this many paths are found, counting goes on only until it has taken `patience` states in all.
    pub enough_paths: u64,
    pub patience: u64,
}

impl StopRule {
    /// Counts for as long as the budget lasts.
    pub const NEVER: Self = Self { enough_paths: u64::MAX, patience: 0 };
}

pub(super) struct Count {
    pub graph: PathGraph,
    /// Whether the graph has every path within the neighbourhood.
    pub is_complete: bool,
    /// Some of the distinct packed states that paths end in.
    pub end_states: Vec<Vec<u8>>,
    /// The latest step that the search got to, and the first packed state that it started in. If there is no path,
    /// this is the step to explain.
    pub furthest_step: usize,
    pub furthest_state: Vec<u8>,
}

/// Counts the paths from a settled state. `goals` has one for each step, which is `None` if it can never hold.
pub(super) fn count_paths(
    model: &GroundModel,
    start: &CastState,
    goals: &[Option<Vec<Test>>],
    depth: usize,
    stop: StopRule,
    budget: &mut Budget,
) -> Result<Count> {
    let packed_start = model.layout.pack(start);
    let mut counter = Counter {
        model,
        start,
        goals,
        depth,
        stop,
        search: StepSearch::new(model, start.domain()),
        spent_before: budget.spent,
        budget,
        visited: vec![HashMap::new(); goals.len() + 1],
        paths_found: 0,
        count: Count {
            graph: PathGraph::default(),
            is_complete: true,
            end_states: Vec::new(),
            furthest_step: 0,
            furthest_state: packed_start.clone(),
        },
    };
    let root = counter.visit(0, &packed_start)?;

    let mut count = counter.count;
    count.is_complete &= !counter.budget.is_exhausted();
    count.graph.nodes.truncate(root.map_or(0, |root| root as usize + 1));
    count.graph.renumber_actions(model);
    Ok(count)
}

struct Counter<'a, 'b> {
    model: &'a GroundModel,
    start: &'a CastState,
    goals: &'a [Option<Vec<Test>>],
    depth: usize,
    stop: StopRule,
    search: StepSearch<'a>,
    budget: &'a mut Budget<'b>,
    /// What the budget had spent when this count began.
    spent_before: u64,
    /// The transposition table. By step and then by the state that it starts in, the node; or `None` for a dead end.
    visited: Vec<HashMap<Vec<u8>, Option<u32>>>,
    /// How many whole paths are known so far.
    paths_found: u64,
    count: Count,
}

impl Counter<'_, '_> {
    /// Returns the node for starting a step in a state, or `None` if no path goes on from there.
    fn visit(&mut self, step: usize, state: &[u8]) -> Result<Option<u32>> {
        if let Some(&known) = self.visited[step].get(state) {
            self.note_paths(known.map_or(0, |node| self.count.graph.nodes[node as usize].paths));
            return Ok(known);
        }
        if step > self.count.furthest_step {
            self.count.furthest_step = step;
            self.count.furthest_state = state.to_vec();
        }

        let node = match self.goals.get(step) {
            Some(Some(goal)) => self.expand(step, state, goal)?,
            Some(None) => Node { paths: 0, edges: Vec::new() },
            // All steps are done, so one path ends here.
            None => {
                if self.count.end_states.len() < MAX_END_STATES {
                    self.count.end_states.push(state.to_vec());
                }
                self.note_paths(1);
                Node { paths: 1, edges: Vec::new() }
            }
        };

        // A dead end is remembered, but gets no node.
        let mut index = None;
        if node.paths > 0 {
            index = Some(self.count.graph.nodes.len() as u32);
            self.count.graph.nodes.push(node);
        }
        self.visited[step].insert(state.to_vec(), index);
        self.budget.spend(cost::storing(state))?;
        Ok(index)
    }

    /// Finds the ways to do a step, and makes an edge of each from which the plot can be finished.
    fn expand(&mut self, step: usize, state: &[u8], goal: &[Test]) -> Result<Node> {
        let mut node = Node { paths: 0, edges: Vec::new() };
        let is_last_step = step + 1 == self.goals.len();
        for solution in self.search.solve(state, goal, self.depth, self.budget)? {
            // The last step's solutions need no further search, so they count even after the budget has run out.
            if self.budget.is_exhausted() && !is_last_step {
                break;
            }
            if !self.holds_in_whole_cast(state, &solution)? {
                self.count.is_complete = false;
            } else if let Some(next) = self.visit(step + 1, &solution.end)? {
                node.paths += self.count.graph.nodes[next as usize].paths;
                node.edges.push((solution.actions, next));
            }
            if node.paths >= MAX_PATH_COUNT {
                node.paths = MAX_PATH_COUNT;
                self.count.is_complete = false;
                break;
            }
        }
        Ok(node)
    }

    /// Records that the search has completed this many more paths, and applies the stop rule.
    fn note_paths(&mut self, paths: u64) {
        self.paths_found = self.paths_found.saturating_add(paths);
        if self.paths_found >= self.stop.enough_paths {
            self.budget.lower_limit(self.spent_before.saturating_add(self.stop.patience));
        }
    }

    /// Replays a solution with the whole cast. It must end as planned, and change nothing outside the neighbourhood.
    fn holds_in_whole_cast(&mut self, from: &[u8], solution: &Solution) -> Result<bool> {
        let layout = &self.model.layout;
        let entity_count = self.start.by_entity.len();
        if layout.pool.members.len() == entity_count {
            return Ok(true);
        }
        let mut played = self.start.clone();
        let mut planned = self.start.clone();
        layout.unpack(from, &mut played);
        layout.unpack(&solution.end, &mut planned);
        for &action in solution.actions.as_slice() {
            self.budget.spend(cost::replaying_action(entity_count))?;
            let Some(mut changed) = played.perform(self.model.rules[action as usize]) else { return Ok(false) };
            played.settle_after(&mut changed)?;
        }
        Ok(played.by_entity == planned.by_entity)
    }
}
