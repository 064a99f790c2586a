//! Counts a plot's paths without listing them. Paths that reach the same state at the same step share all that follows,
//! so they form a small graph, in which each node knows how many paths go on from it.

use std::collections::{BTreeMap, HashMap};

use serde::{Deserialize, Serialize};

use super::legs::{Legs, Moves, state_cost};
use super::model::{Model, Test};
use super::work::Work;
use crate::base::error::Result;
use crate::cast::world::{Deed, World};

/// Counts stop here, which a double still holds exactly.
const MAX_COUNT: u64 = 1 << 53;

/// How many end states are kept for measuring.
const ENDS_KEPT: usize = 48;

/// The paths of a plot. Every node leads to success, and the last is the first of every path.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Tree {
    pub nodes: Vec<Node>,
    /// What the numbers in [`Moves`] stand for.
    pub deeds: Vec<Deed>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Node {
    pub paths: u64,
    /// The ways to do the next step, each with the node that it leads to. There are none after the last step.
    pub legs: Vec<(Moves, u32)>,
}

impl Tree {
    pub fn paths(&self) -> u64 {
        self.nodes.last().map_or(0, |root| root.paths)
    }

    /// The tree of one path, whose legs are no longer than a [`Moves`].
    pub fn single(legs: &[Vec<Deed>]) -> Self {
        let mut tree = Self { nodes: vec![Node { paths: 1, legs: Vec::new() }], deeds: Vec::new() };
        for leg in legs.iter().rev() {
            let numbers = (tree.deeds.len() as u16..).zip(0..leg.len());
            let moves = numbers.fold(Moves::default(), |moves, (action, position)| moves.with(position, action));
            tree.nodes.push(Node { paths: 1, legs: vec![(moves, tree.nodes.len() as u32 - 1)] });
            tree.deeds.extend(leg);
        }
        tree
    }

    /// Whether a saved one's numbers all lead somewhere.
    pub fn is_whole(&self) -> bool {
        let is_known = |moves: &Moves| moves.as_slice().iter().all(|&action| (action as usize) < self.deeds.len());
        (0..).zip(&self.nodes).all(|(index, node)| node.legs.iter().all(|(moves, to)| *to < index && is_known(moves)))
    }

    pub fn deeds(&self, moves: &Moves) -> impl Iterator<Item = Deed> {
        moves.as_slice().iter().map(|&action| self.deeds[action as usize])
    }

    /// For each step, the actions of the path with this index, which is below the count.
    pub fn path(&self, mut index: u64) -> Vec<&Moves> {
        let (mut node, mut path) = (self.nodes.last(), Vec::new());
        while let Some(here) = node.take() {
            for (moves, to) in &here.legs {
                let next = &self.nodes[*to as usize];
                if index < next.paths {
                    node = Some(next);
                    path.push(moves);
                    break;
                }
                index -= next.paths;
            }
        }
        path
    }
}

/// When counting may stop.
#[derive(Clone, Copy)]
pub(super) struct Enough {
    /// Once this many paths are found, counting goes on only until it has taken `patience` states in all.
    pub paths: u64,
    pub patience: u64,
}

pub(super) struct Count {
    pub tree: Tree,
    /// Whether the tree has every path within the neighbourhood.
    pub is_complete: bool,
    /// Some of the distinct states that paths end in.
    pub ends: Vec<Vec<u8>>,
    /// The latest step that any run got to, and the first state that it was reached in.
    pub furthest: (usize, Vec<u8>),
}

struct Counter<'a, 'w> {
    model: &'a Model,
    world: &'a World,
    goals: &'a [Option<Vec<Test>>],
    depth: usize,
    enough: Enough,
    legs: Legs<'a>,
    work: &'a mut Work<'w>,
    began: u64,
    /// By step, the node of each state that it has started in, or `None` if no path goes on from there.
    known: Vec<HashMap<Vec<u8>, Option<u32>>>,
    found: u64,
    count: Count,
}

/// Counts from a world in which no reaction applies.
pub(super) fn count(
    model: &Model,
    world: &World,
    goals: &[Option<Vec<Test>>],
    (depth, enough): (usize, Enough),
    work: &mut Work,
) -> Result<Count> {
    let start = model.layout.pack(world);
    let count = Count { tree: Tree::default(), is_complete: true, ends: Vec::new(), furthest: (0, start.clone()) };
    let (legs, known, began) = (Legs::new(model, world.book()), vec![HashMap::new(); goals.len() + 1], work.spent);
    let mut counter = Counter { model, world, goals, depth, enough, legs, work, began, known, found: 0, count };
    let root = counter.visit(0, &start)?;
    let mut count = counter.count;
    count.is_complete &= !counter.work.is_over();
    count.tree.nodes.truncate(root.map_or(0, |root| root as usize + 1));

    // Only the actions that paths use are kept.
    let mut numbers = BTreeMap::new();
    for action in count.tree.nodes.iter_mut().flat_map(|node| &mut node.legs).flat_map(|leg| leg.0.as_mut_slice()) {
        *action = *numbers.entry(*action).or_insert_with(|| {
            count.tree.deeds.push(model.deeds[*action as usize]);
            count.tree.deeds.len() as u16 - 1
        });
    }
    Ok(count)
}

impl Counter<'_, '_> {
    fn visit(&mut self, step: usize, state: &[u8]) -> Result<Option<u32>> {
        if let Some(&known) = self.known[step].get(state) {
            self.note(known.map_or(0, |node| self.count.tree.nodes[node as usize].paths));
            return Ok(known);
        }
        if step > self.count.furthest.0 {
            self.count.furthest = (step, state.to_vec());
        }
        let mut node = Node { paths: 0, legs: Vec::new() };
        let legs = match self.goals.get(step) {
            Some(Some(goal)) => self.legs.find(state, goal, self.depth, self.work)?,
            Some(None) => Vec::new(),
            None => {
                self.count.ends.extend((self.count.ends.len() < ENDS_KEPT).then(|| state.to_vec()));
                node.paths = 1;
                self.note(1);
                Vec::new()
            }
        };
        for (moves, end) in legs {
            if self.work.is_over() && step + 1 < self.goals.len() {
                break;
            }
            if !self.holds_in_the_whole_world(state, &moves, &end)? {
                self.count.is_complete = false;
            } else if let Some(next) = self.visit(step + 1, &end)? {
                node.paths += self.count.tree.nodes[next as usize].paths;
                node.legs.push((moves, next));
            }
            if node.paths >= MAX_COUNT {
                (node.paths, self.count.is_complete) = (MAX_COUNT, false);
                break;
            }
        }
        let index = (node.paths > 0).then_some(self.count.tree.nodes.len() as u32);
        self.count.tree.nodes.extend(index.map(|_| node));
        self.known[step].insert(state.to_vec(), index);
        self.work.spend(state_cost(state))?;
        Ok(index)
    }

    fn note(&mut self, paths: u64) {
        self.found = self.found.saturating_add(paths);
        if self.found >= self.enough.paths {
            self.work.cut_to(self.began.saturating_add(self.enough.patience));
        }
    }

    /// Replays a leg with everyone present. It must end as planned, and leave all outside the neighbourhood as it was.
    fn holds_in_the_whole_world(&mut self, start: &[u8], moves: &Moves, end: &[u8]) -> Result<bool> {
        if self.model.layout.pool.members.len() == self.world.slots.len() {
            return Ok(true);
        }
        let (mut played, mut planned) = (self.world.clone(), self.world.clone());
        self.model.layout.unpack(start, &mut played);
        self.model.layout.unpack(end, &mut planned);
        for &action in moves.as_slice() {
            self.work.spend(played.slots.len() as u64 / 64)?;
            let Some(mut changed) = played.perform(self.model.deeds[action as usize]) else { return Ok(false) };
            played.answer(&mut changed)?;
        }
        Ok(played.slots == planned.slots)
    }
}
