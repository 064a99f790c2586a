//! Checks what an island level promises beyond other levels, from its public data and its options.

use std::collections::BTreeSet;

use super::Islands;
use crate::algorithms::sort::StableSort;
use crate::base::error::{Result, ensure};
use crate::map::{Level, Rect, ThingKind, Tile};
use crate::region::{CellGrid, RegionGraph};

impl Islands {
    /// Whether the parts of a saved one suit each other.
    pub(in crate::map) fn is_whole(&self, grid: &CellGrid, regions: usize) -> bool {
        let on_branches = self.branches().iter().flat_map(|branch| branch.islands.iter().chain(&branch.prize));
        let cells = [self.options.width, self.options.height].map(|side| side as usize);
        crate::options::check(&self.options).is_ok()
            && self.islands().len() == regions
            && !self.main_path().is_empty()
            && self.main_path().iter().chain(on_branches).all(|&island| (island as usize) < regions)
            && self.islands().iter().all(|island| island.cells.lies_within(cells))
            && self.bridges().iter().all(|bridge| bridge.rect.lies_within([grid.width(), grid.height()]))
    }

    pub(in crate::map) fn validate(&self, level: &Level, graph: &RegionGraph, grid: &CellGrid) -> Result<()> {
        self.validate_space(level, grid)?;
        let path = self.main_path();
        let joins_ends = (path[0], path[path.len() - 1]) == (graph.spawn().id, level.exit_region());
        let edge = |hop: &[u32]| {
            graph.edges().iter().position(|edge| hop == [edge.from, edge.to] || hop == [edge.to, edge.from])
        };
        let edges: Vec<usize> = path.windows(2).filter_map(edge).collect();
        ensure!(
            joins_ends && edges.len() + 1 == path.len(),
            FailedValidation,
            "the main path does not lead to the exit"
        );
        let another_way = edges.iter().any(|&edge| graph.shortest_path(path[0], level.exit_region(), &[edge]).is_ok());
        ensure!(another_way, FailedValidation, "there is only one way to the exit");
        self.validate_branches(level, graph)
    }

    /// An island that overlapped another, or a bridge that crossed a third, would show in the tiles.
    fn validate_space(&self, level: &Level, grid: &CellGrid) -> Result<()> {
        let tiles = |rect: Rect| rect.rows(grid.width()).flatten();
        let mut covered = BTreeSet::new();
        for (id, (room, island)) in (0..).zip(level.rooms().iter().zip(self.islands())) {
            let whole = tiles(room.rect).all(|tile| grid.cells()[tile] == id && level.tiles()[tile] == Tile::Floor);
            let apart = island.cells.rows(self.options.width as usize).flatten().all(|cell| covered.insert(cell));
            ensure!(whole && apart, FailedValidation, "island {id} overlaps something");
        }
        for bridge in self.bridges() {
            let own = |tile: usize| {
                level.tiles()[tile] != Tile::Floor && bridge.islands.contains(&(grid.cells()[tile] as u32))
            };
            ensure!(tiles(bridge.rect).all(own), FailedValidation, "the bridge {:?} crosses something", bridge.islands);
        }
        let asked = self.options.coverage * f64::from(self.options.width * self.options.height);
        ensure!(
            covered.len() as f64 >= asked,
            FailedValidation,
            "islands cover {} cells of the {asked} asked",
            covered.len()
        );
        Ok(())
    }

    fn validate_branches(&self, level: &Level, graph: &RegionGraph) -> Result<()> {
        let things = |island: u32, kind| level.things_in(island).iter().filter(move |thing| thing.kind == kind);
        let mut purposeful: BTreeSet<u32> = self.main_path().iter().copied().collect();
        let (mut pay, largest) = (Vec::new(), self.options.largest().iter().product::<u32>() as f32);
        for branch in self.branches() {
            let on_it = |kind| branch.islands.iter().flat_map(move |&island| things(island, kind));
            let (length, prizes) = (branch.islands.len(), on_it(ThingKind::Reward).count());
            let guarded = length == 1 && on_it(ThingKind::Monster).chain(on_it(ThingKind::Boss)).next().is_some();
            let has_point = prizes == 1 || (prizes == 0 && (guarded || length < self.options.shortest_branch as usize));
            let is_new = branch.islands.iter().all(|&island| purposeful.insert(island));
            ensure!(has_point && is_new, FailedValidation, "the branch {:?} has {prizes} prizes", branch.islands);
            let area: u32 = branch.islands.iter().map(|&island| self.islands()[island as usize].cells.area()).sum();
            pay.extend(
                on_it(ThingKind::Reward).map(|reward| (area as f32 / largest + 0.1 * length as f32, reward.tier)),
            );
        }
        ensure!(purposeful.len() == self.islands().len(), FailedValidation, "an island is on no path and no branch");
        pay.stable_sort_by(|a, b| a.0.total_cmp(&b.0));
        let fall = pay.windows(2).find(|pair| pair[1].1 < pair[0].1);
        ensure!(fall.is_none(), FailedValidation, "a harder branch pays less: {fall:?}");

        let mut bridges = vec![0; self.islands().len()];
        graph.edges().iter().flat_map(|edge| [edge.from, edge.to]).for_each(|end| bridges[end as usize] += 1);
        let is_bare =
            |&island: &u32| bridges[island as usize] == 1 && things(island, ThingKind::Reward).next().is_none();
        let bare = self.branches().iter().flat_map(|branch| branch.islands.iter().copied()).filter(is_bare).count();
        ensure!(
            bare <= self.options.max_unrewarded_dead_ends as usize,
            FailedValidation,
            "{bare} dead ends have no reward"
        );
        Ok(())
    }
}
