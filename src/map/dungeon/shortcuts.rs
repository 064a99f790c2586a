//! Lock-and-key cycles, after Joris Dormans's cyclic generation in the game Unexplored.
//!
//! The player meets a lock, takes a long way round to its key, and comes back by a shortcut. The shortcut ends in a drop,
//! so it can be seen from the lock's side but not taken from there.
//!
//! Dormans draws the cycle first and fits rooms to it. Here the floor plan comes first. For each room on the way to the
//! exit, a breadth-first search through the rock finds the rooms that are near through the wall but far on foot. The
//! mission then prefers to put its locks after rooms that have such a neighbour, and puts the key there. Only the
//! shortcuts that it chooses are dug.
//!
//! A shortcut joins two rooms of one zone that were joined already. So it leads round no lock, and strands nobody.

use super::rock::{self, Heading, Rock, spot};
use super::{Stairs, StairsKind};
use crate::algorithms::sort::StableSort;
use crate::map::Tile;
use crate::map::level::{Cycle, Layout, around};
use crate::region::search::Search;

/// How high a ledge is, in metres. That is about twice what a usual character jumps.
pub(super) const DROP_HEIGHT: f32 = 2.0;

/// The least length of the steps and the ledge together, and the length of the ledge, in metres.
const FLIGHT_LENGTH: f32 = 4.0;
const LEDGE_LENGTH: f32 = 1.0;

/// A shortcut is one tile wide, so a body would not fit through one of smaller tiles than this many metres.
const LEAST_TILE_SIZE: f32 = 1.0;

/// The most tiles of a shortcut before its steps.
const LONGEST_PASSAGE: u8 = 14;

/// The most hops from a lock to its key that are looked at.
const LONGEST_WAY: u32 = 10;

/// How much of the walk back to the lock a shortcut must save, as a share.
const LEAST_SAVING: f32 = 0.1;

/// How much more a saving counts where the only short way to the key leads past the lock.
const PAST_THE_LOCK: f32 = 3.0;

/// A passage that could be dug from one room to another.
#[derive(Clone)]
struct Passage {
    from: usize,
    /// The tile of floor that it leaves, those to dig, and the tile of floor that its ledge is over.
    tiles: Vec<usize>,
}

/// The cycles that a layout has room for, the best first.
#[derive(Default)]
pub(super) struct Shortcuts {
    pub cycles: Vec<Cycle>,
    /// For each cycle.
    passages: Vec<Passage>,
}

impl Shortcuts {
    pub fn find(layout: &Layout, rock: &Rock) -> Self {
        if layout.grid.cell_size < LEAST_TILE_SIZE {
            return Self::default();
        }

        // Find the direct way to the exit, and for each region the room where the way to it leaves that.
        let links = layout.links();
        let mut from_spawn = Search::new(&links, |_| true);
        let ranked: Vec<usize> = from_spawn.start(layout.entrance, u32::MAX).collect();
        let way = from_spawn.path_to(layout.exit_region());
        let mut fork_of = vec![None; ranked.len()];
        way.iter().enumerate().for_each(|(index, &room)| fork_of[room] = Some(index));
        for &region in &ranked {
            fork_of[region] = fork_of[region].or(fork_of[from_spawn.visit(region).previous as usize]);
        }

        let mut search = RockSearch::new(layout, rock);
        let into: Vec<Vec<Passage>> = way[..way.len() - 1].iter().map(|&room| search.passages_into(room)).collect();

        // A lock could stand after each room of the way. A shortcut may land in that room, or in the one before it.
        let mut found = Vec::new();
        let mut from_lock = Search::new(&links, |_| true);
        for (index, hop) in way.windows(2).enumerate() {
            from_lock.start(hop[0], LONGEST_WAY).for_each(drop);
            for landing in index.saturating_sub(1)..=index {
                for passage in &into[landing] {
                    // The key must lie on this side of the lock, and farther from the spawn, so that the lock is met first.
                    let key_room = passage.from;
                    let is_later = from_spawn.visit(key_room).cost > from_spawn.visit(hop[0]).cost;
                    let long_way = from_lock.visit(key_room).cost;
                    let is_new = links.between(key_room, way[landing]).is_none();
                    if fork_of[key_room] > Some(index) || !is_later || !is_new || long_way.is_infinite() {
                        continue;
                    }
                    let short_way = length(layout, passage, way[landing]) + from_lock.visit(way[landing]).cost;
                    if short_way <= long_way * (1.0 - LEAST_SAVING) {
                        let factor = if fork_of[key_room] == Some(index) { PAST_THE_LOCK } else { 1.0 };
                        let cycle = Cycle { behind: hop[1], key_room, landing: way[landing] };
                        found.push(((long_way - short_way) * factor, cycle, passage));
                    }
                }
            }
        }
        found.stable_sort_by(|left, right| right.0.total_cmp(&left.0));
        let (cycles, passages) = found.into_iter().map(|(_, cycle, passage)| (cycle, passage.clone())).unzip();
        Self { cycles, passages }
    }

    /// Digs the shortcut of one cycle, unless another has come too near. The drop has no edge yet.
    pub fn dig(&self, cycle: usize, layout: &mut Layout) -> Option<Stairs> {
        let Passage { from, tiles } = &self.passages[cycle];
        let [first, dug @ .., last] = &tiles[..] else { return None };
        let is_plain = |near: usize| {
            let is_beside_end = [*first, *last].iter().any(|&end| layout.grid.cells[near] == layout.grid.cells[end]);
            layout.tiles[near] == Tile::Wall || is_beside_end
        };
        if !dug.iter().all(|&tile| around(&layout.grid, tile).into_iter().all(is_plain)) {
            return None;
        }

        let (passage, flight) = dug.split_at(dug.len() - flight_tiles(layout));
        passage.iter().for_each(|&tile| rock::dig(layout, tile, Tile::Corridor, *from));
        flight.iter().for_each(|&tile| rock::dig(layout, tile, Tile::Drop, *from));

        let grid = &layout.grid;
        let ledge = flight[flight.len() - 1];
        let heading = Heading::ALL.into_iter().find(|heading| heading.from(ledge, grid) == *last)?;
        let approach = layout.point(*passage.last().unwrap_or(first));
        let start = heading.moved(approach, grid.cell_size / 2.0);
        let mut end = heading.moved(start, flight.len() as f32 * grid.cell_size - LEDGE_LENGTH);
        end[1] = DROP_HEIGHT;
        let rect = spot(grid, flight[0]).joined(spot(grid, ledge));
        Some(Stairs { kind: StairsKind::Drop, rect, approach, start, end, landing: layout.point(*last), edge: None })
    }
}

/// The tiles of a drop's steps and ledge.
fn flight_tiles(layout: &Layout) -> usize {
    (FLIGHT_LENGTH / layout.grid.cell_size).ceil() as usize
}

/// What the passage would cost as an edge of the graph, or its own length if that is more.
fn length(layout: &Layout, passage: &Passage, to: usize) -> f32 {
    let between_hubs = crate::base::geometry::distance(layout.hub_point(passage.from), layout.hub_point(to));
    between_hubs.max(passage.tiles.len() as f32 * layout.grid.cell_size)
}

/// Searches the rock around one room after another. It goes backwards, from the ledge to where the passage starts.
struct RockSearch<'a> {
    layout: &'a Layout,
    rock: &'a Rock,
    /// For each tile, whether the latest search has reached it.
    is_reached: Vec<bool>,
    /// The tiles that it has reached, which are also its queue.
    nodes: Vec<Node>,
    found: Vec<Passage>,
}

#[derive(Clone, Copy)]
struct Node {
    tile: usize,
    /// The way that the search went to reach it.
    heading: Heading,
    /// The index of the node before it. The foot of a flight has none.
    parent: Option<usize>,
    /// The tiles since that foot.
    distance: u8,
}

impl<'a> RockSearch<'a> {
    fn new(layout: &'a Layout, rock: &'a Rock) -> Self {
        Self { layout, rock, is_reached: vec![false; layout.tiles.len()], nodes: Vec::new(), found: Vec::new() }
    }

    /// The shortest passage into a room from each other room that has one.
    fn passages_into(&mut self, room: usize) -> Vec<Passage> {
        let Self { layout, rock, .. } = *self;
        let grid = &layout.grid;
        self.nodes.drain(..).for_each(|node| self.is_reached[node.tile] = false);

        // Start from the foot of each flight that fits behind one of the room's walls.
        for landing in layout.sites[room].rect.rows(grid.width).flatten() {
            if grid.cells[landing] != room as i32 {
                continue;
            }
            for heading in Heading::ALL {
                let step = |tile, _| Some(heading.from(tile, grid)).filter(|&it| rock.can_tunnel(layout, it, heading));
                if let Some(foot) = (0..flight_tiles(layout)).try_fold(landing, step)
                    && rock.can_open_onto(layout, landing)
                {
                    self.nodes.push(Node { tile: foot, heading, parent: None, distance: 0 });
                }
            }
        }

        // A passage leaves its flight straight on, and can turn only in deep rock.
        let mut next = 0;
        while let Some(&node) = self.nodes.get(next) {
            for heading in Heading::ALL {
                let tile = heading.from(node.tile, grid);
                if (node.parent.is_none() && heading != node.heading) || self.is_reached[tile] {
                    continue;
                }
                if layout.tiles[tile] != Tile::Wall {
                    self.break_through(next, &[tile], room);
                } else if rock.is_deep(layout, tile) {
                    if node.distance < LONGEST_PASSAGE {
                        self.is_reached[tile] = true;
                        self.nodes.push(Node { tile, heading, parent: Some(next), distance: node.distance + 1 });
                    }
                } else if rock.can_tunnel(layout, tile, heading) {
                    self.break_through(next, &[heading.from(tile, grid), tile], room);
                }
            }
            next += 1;
        }
        std::mem::take(&mut self.found)
    }

    /// Records the passage that starts with the tiles of `opening` and goes on from a node into a room, if the first of
    /// those is the floor of a room that has none yet.
    fn break_through(&mut self, node: usize, opening: &[usize], room: usize) {
        let grid = &self.layout.grid;
        let Some(from) = grid.owner(opening[0]).map(|from| from as usize) else { return };
        let is_wanted = from != room && !self.layout.sites[from].is_cramped;
        if !is_wanted
            || self.found.iter().any(|passage| passage.from == from)
            || !self.rock.can_open_onto(self.layout, opening[0])
        {
            return;
        }

        let mut tiles = opening.to_vec();
        let mut node = self.nodes[node];
        while let Some(parent) = node.parent {
            tiles.push(node.tile);
            node = self.nodes[parent];
        }
        let foot = tiles.len();
        let towards_room = |&tile: &usize| Some(node.heading.back().from(tile, grid));
        tiles.extend(std::iter::successors(Some(node.tile), towards_room).take(flight_tiles(self.layout) + 1));

        // A passage that turns back along its own flight would open the wall between the two.
        let touches_flight =
            |&tile: &usize| around(grid, tile).iter().any(|near| tiles[foot + 1..tiles.len() - 1].contains(near));
        let is_beside_foot = node.heading.sides().iter().any(|side| tiles.contains(&side.from(node.tile, grid)));
        if !is_beside_foot && !tiles[1..foot].iter().any(touches_flight) {
            self.found.push(Passage { from, tiles });
        }
    }
}
