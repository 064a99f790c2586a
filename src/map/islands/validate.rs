//! Checks what an island level promises beyond other levels, from its public data and its options.

use super::land::STEEPEST_WALK;
use super::{Branch, Islands};
use crate::algorithms::sort::StableSort;
use crate::base::error::{Result, ensure};
use crate::map::edition::NATURAL_ISLANDS;
use crate::map::validate::HEIGHT_TOLERANCE;
use crate::map::{Level, Map, Rect, Thing, ThingKind, Tile};
use crate::region::{CellGrid, RegionGraph, RegionId};

impl Islands {
    /// Whether the parts of a level from a save agree with each other and with the map, so that indexing is safe.
    pub(in crate::map) fn is_consistent(&self, grid: &CellGrid, regions: usize) -> bool {
        let on_branches = self.branches().iter().flat_map(|branch| branch.islands.iter().chain(&branch.prize));
        let cells = [self.options.width, self.options.height].map(|side| side as usize);
        crate::options::check(&self.options).is_ok()
            && self.islands().len() == regions
            && !self.main_path().is_empty()
            && self.main_path().iter().chain(on_branches).all(|&island| (island as usize) < regions)
            && self.islands().iter().all(|island| island.cells.lies_within(cells))
            && self.islands().iter().all(|island| island.branch.is_none_or(|branch| branch < self.branches().len()))
            && self.bridges().iter().flat_map(|bridge| bridge.islands).all(|island| (island as usize) < regions)
            && self.bridges().iter().all(|bridge| bridge.rect.lies_within([grid.width(), grid.height()]))
            && self.land.is_some() == (self.options.edition >= NATURAL_ISLANDS)
            && self.land.as_ref().is_none_or(|land| land.is_consistent(grid, regions))
    }

    pub(in crate::map) fn validate(&self, map: &Map, level: &Level, grid: &CellGrid) -> Result<()> {
        let graph = map.graph();
        self.validate_space(level, grid)?;
        if self.options.edition >= NATURAL_ISLANDS {
            self.validate_ground(map, level, grid)?;
        }
        self.validate_bridges(graph)?;
        self.validate_ways_to_exit(level, graph)?;
        self.validate_purposes(level)?;
        self.validate_pay(level)?;
        self.validate_dead_ends(level, graph)
    }

    /// No island overlaps another, no bridge crosses a third island, and the islands cover enough of the grid.
    fn validate_space(&self, level: &Level, grid: &CellGrid) -> Result<()> {
        let tiles = |rect: Rect| rect.rows(grid.width()).flatten();
        let cell_count = self.options.width * self.options.height;
        let mut is_covered = vec![false; cell_count as usize];
        let mut covered = 0;
        for (id, (room, island)) in (0..).zip(level.rooms().iter().zip(self.islands())) {
            // From edition 2 on, an island fills only a part of its rectangle.
            let is_own = |tile: usize| grid.cells()[tile] == id && level.tiles()[tile] == Tile::Floor;
            let is_spare = |tile: usize| self.options.edition >= NATURAL_ISLANDS && !level.tiles()[tile].is_walkable();
            let owns_tiles = tiles(room.rect).all(|tile| is_own(tile) || is_spare(tile));
            let mut shares_cell = false;
            for cell in island.cells.rows(self.options.width as usize).flatten() {
                shares_cell |= is_covered[cell];
                is_covered[cell] = true;
            }
            ensure!(owns_tiles && !shares_cell, FailedValidation, "island {id} overlaps something");
            covered += island.cells.area();
        }

        for bridge in self.bridges() {
            let is_own = |tile: usize| {
                level.tiles()[tile] != Tile::Floor && bridge.islands.contains(&(grid.cells()[tile] as u32))
            };
            let islands = bridge.islands;
            ensure!(tiles(bridge.rect).all(is_own), FailedValidation, "the bridge {islands:?} crosses something");
        }

        let asked = self.options.coverage * f64::from(cell_count);
        ensure!(f64::from(covered) >= asked, FailedValidation, "islands cover {covered} cells of the {asked} asked");
        Ok(())
    }

    /// All floor is in its island's rectangle, no walkable tile is too steep, and everything stands on the ground.
    fn validate_ground(&self, map: &Map, level: &Level, grid: &CellGrid) -> Result<()> {
        for (tile, &kind) in level.tiles().iter().enumerate().filter(|(_, kind)| kind.is_walkable()) {
            let place = [tile % grid.width(), tile / grid.width()].map(|index| index as u32);
            let room = level.rooms()[grid.cells()[tile] as usize].rect;
            let is_inside = (0..2).all(|axis| (room.start()[axis]..room.end()[axis]).contains(&place[axis]));
            ensure!(kind != Tile::Floor || is_inside, FailedValidation, "the floor at {place:?} is outside its island");

            // One probe lies in each of the tile's two triangles.
            for inset in [0.3, 0.7] {
                let [x, z] = place.map(|index| (index as f32 + inset) * grid.cell_size());
                let slope = map.sample(x, z)?.slope;
                ensure!(slope <= STEEPEST_WALK, FailedValidation, "the tile at {place:?} slopes by {slope} degrees");
            }
        }

        let mut positions = vec![("exit", level.exit())];
        positions.extend(level.things().iter().map(|thing| (&*thing.id, thing.position)));
        positions.extend(level.doors().iter().map(|door| ("gate", door.position)));
        positions.extend(self.bridges().iter().flat_map(|bridge| bridge.ends).map(|end| ("end of a bridge", end)));
        positions.extend(map.props().iter().map(|prop| (&*map.prop_styles()[prop.kind as usize].id, prop.position)));
        for (name, position @ [x, y, z]) in positions {
            // Far from the origin, the positions themselves are coarse.
            let tolerance = HEIGHT_TOLERANCE.max(x.max(z) * 4.0 * f32::EPSILON);
            let is_grounded = (map.sample(x, z)?.height - y).abs() < tolerance;
            ensure!(is_grounded, FailedValidation, "the {name} at {position:?} is not on the ground");
        }
        Ok(())
    }

    /// Each edge has the bridge of its index.
    fn validate_bridges(&self, graph: &RegionGraph) -> Result<()> {
        let of_bridges = self.bridges().iter().map(|bridge| bridge.islands);
        let of_edges = graph.edges().iter().map(|edge| [edge.from, edge.to]);
        ensure!(of_bridges.eq(of_edges), FailedValidation, "the bridges are not the edges of the graph");
        Ok(())
    }

    /// The main path leads from the spawn to the exit, and at least one of its bridges can be gone round.
    fn validate_ways_to_exit(&self, level: &Level, graph: &RegionGraph) -> Result<()> {
        let path = self.main_path();
        let spawn = graph.spawn().id;
        let exit = level.exit_region();
        let edge_of = |hop: &[RegionId]| {
            graph.edges().iter().position(|edge| hop == [edge.from, edge.to] || hop == [edge.to, edge.from])
        };
        let path_edges: Vec<usize> = path.windows(2).filter_map(edge_of).collect();
        let is_unbroken = path_edges.len() + 1 == path.len();
        let joins_ends = path[0] == spawn && path[path.len() - 1] == exit;
        ensure!(joins_ends && is_unbroken, FailedValidation, "the main path does not lead to the exit");

        let has_second_way = path_edges.iter().any(|&edge| graph.shortest_path(spawn, exit, &[edge]).is_ok());
        ensure!(has_second_way, FailedValidation, "there is only one way to the exit");
        Ok(())
    }

    /// Each island is on the main path or on one branch, and each branch has a point.
    fn validate_purposes(&self, level: &Level) -> Result<()> {
        let mut has_purpose = vec![false; self.islands().len()];
        for &island in self.main_path() {
            has_purpose[island as usize] = true;
        }
        for branch in self.branches() {
            let count = |kind| things_on(branch, level, kind).count();
            let length = branch.islands.len();
            let prizes = count(ThingKind::Reward);
            // Without a prize, a branch must be a single island with a fight on it, or too short to need a point.
            let is_one_fight = length == 1 && count(ThingKind::Monster) + count(ThingKind::Boss) > 0;
            let is_short = length < self.options.shortest_branch as usize;
            let has_point = prizes == 1 || (prizes == 0 && (is_one_fight || is_short));

            let mut shares_island = false;
            for &island in &branch.islands {
                shares_island |= has_purpose[island as usize];
                has_purpose[island as usize] = true;
            }
            let islands = &branch.islands;
            ensure!(has_point && !shares_island, FailedValidation, "the branch {islands:?} has {prizes} prizes");
        }
        ensure!(!has_purpose.contains(&false), FailedValidation, "an island is on no path and no branch");
        Ok(())
    }

    /// A harder branch never has a reward of a lower tier.
    fn validate_pay(&self, level: &Level) -> Result<()> {
        // The difficulty is worked out afresh, by the rule that `Branch::difficulty` documents.
        let mut difficulties_and_tiers = Vec::new();
        for branch in self.branches() {
            let area: u32 = branch.islands.iter().map(|&island| self.islands()[island as usize].cells.area()).sum();
            let difficulty = area as f32 / self.options.largest_area() as f32 + 0.1 * branch.islands.len() as f32;
            for reward in things_on(branch, level, ThingKind::Reward) {
                difficulties_and_tiers.push((difficulty, reward.tier));
            }
        }
        difficulties_and_tiers.stable_sort_by(|(left, _), (right, _)| left.total_cmp(right));
        let fall = difficulties_and_tiers
            .windows(2)
            .find(|pair| matches!(pair, [(_, easier_tier), (_, harder_tier)] if harder_tier < easier_tier));
        ensure!(fall.is_none(), FailedValidation, "a harder branch pays less: {fall:?}");
        Ok(())
    }

    /// No more dead ends lack a reward than the options allow.
    fn validate_dead_ends(&self, level: &Level, graph: &RegionGraph) -> Result<()> {
        let mut bridge_counts = vec![0; self.islands().len()];
        for edge in graph.edges() {
            bridge_counts[edge.from as usize] += 1;
            bridge_counts[edge.to as usize] += 1;
        }
        let mut unrewarded = 0;
        for branch in self.branches() {
            for &island in &branch.islands {
                let has_reward = level.things_in(island).iter().any(|thing| thing.kind == ThingKind::Reward);
                if bridge_counts[island as usize] == 1 && !has_reward {
                    unrewarded += 1;
                }
            }
        }
        let allowed = self.options.max_unrewarded_dead_ends;
        ensure!(unrewarded <= allowed, FailedValidation, "{unrewarded} dead ends have no reward");
        Ok(())
    }
}

/// The things of one kind on all islands of a branch.
fn things_on<'a>(branch: &'a Branch, level: &'a Level, kind: ThingKind) -> impl Iterator<Item = &'a Thing> {
    branch.islands.iter().flat_map(|&island| level.things_in(island)).filter(move |thing| thing.kind == kind)
}
