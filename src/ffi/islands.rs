//! What island levels have beyond other levels.

use libc::size_t;

use super::boundary::arguments::required;
use super::boundary::handles;
use super::boundary::loan::pointer_or_null;
use super::boundary::status::{guard, ql_status};
use super::{NO_INDEX, QL_NO_REGION, ql_map, ql_rect, ql_vec3};
use crate::base::error::error;

/// One island. The level's room of the same index has its tiles and its theme.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_island {
    /// The cells of the level's grid that it takes up.
    pub cells: ql_rect,
    /// The index of its side branch, or -1 on the main path.
    pub branch: i32,
}

/// A straight bridge. From edition 2 on it may slope, and sag or arch.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_bridge {
    /// The islands that it joins, the lower id first.
    pub islands: [i32; 2],
    /// The middle of its end on each.
    pub ends: [ql_vec3; 2],
    /// Its tiles.
    pub rect: ql_rect,
}

/// A chain of islands off the main path.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_branch {
    /// From where it leaves the rest, outwards.
    pub islands: *const i32,
    /// How many islands.
    pub island_count: size_t,
    /// Its islands' area over that of the largest possible island, and a tenth for each of them.
    pub difficulty: f32,
    /// The island with its reward, or `QL_NO_REGION`.
    pub prize: i32,
}

/// The islands of a level.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_islands {
    /// By the id of their region.
    pub islands: *const ql_island,
    /// How many islands.
    pub island_count: size_t,
    /// By the index of their edge in the graph.
    pub bridges: *const ql_bridge,
    /// How many bridges.
    pub bridge_count: size_t,
    /// Every island off the main path is on one.
    pub branches: *const ql_branch,
    /// How many branches.
    pub branch_count: size_t,
    /// The islands from the spawn's to the exit's.
    pub main_path: *const i32,
    /// How many islands are on it.
    pub main_path_count: size_t,
    /// The share of the grid that islands take up.
    pub coverage: f32,
    /// The share of the islands that are off the main path.
    pub side_share: f32,
}

/// Lends a map's islands, bridges and branches. `QL_NOT_FOUND` unless it is an island level.
#[unsafe(no_mangle)]
pub extern "C" fn ql_map_get_islands(map: *const ql_map, islands: Option<&mut ql_islands>) -> ql_status {
    guard(|| {
        let ql_map { map, islands: loan, .. } = &*handles::get(map)?;
        let layout = map.islands().ok_or_else(|| error!(NotFound, "a {} map has no islands", map.kind().name()))?;
        *required(islands, "islands")? = loan.get(|store| ql_islands {
            islands: store.list(layout.islands(), |_, island| ql_island {
                cells: island.cells.into(),
                branch: island.branch.map_or(NO_INDEX, |branch| branch as i32),
            }),
            island_count: layout.islands().len(),
            bridges: store.list(layout.bridges(), |_, bridge| ql_bridge {
                islands: bridge.islands.map(|island| island as i32),
                ends: bridge.ends.map(ql_vec3::from),
                rect: bridge.rect.into(),
            }),
            bridge_count: layout.bridges().len(),
            branches: store.list(layout.branches(), |_, branch| ql_branch {
                islands: pointer_or_null(&branch.islands).cast(),
                island_count: branch.islands.len(),
                difficulty: branch.difficulty,
                prize: branch.prize.map_or(QL_NO_REGION, |island| island as i32),
            }),
            branch_count: layout.branches().len(),
            main_path: pointer_or_null(layout.main_path()).cast(),
            main_path_count: layout.main_path().len(),
            coverage: layout.coverage(),
            side_share: layout.side_share(),
        });
        Ok(())
    })
}
