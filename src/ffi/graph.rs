//! Reading a region graph.

use libc::{c_char, size_t};

use super::boundary::arguments::{array, buffer, required, text, unsigned, write_list};
use super::boundary::handles::{self, Object};
use super::boundary::loan::{Loan, Store};
use super::boundary::status::{guard, ql_status};
use super::{QL_NO_REGION, ql_vec3};
use crate::base::error::Result;
use crate::region::estimate;
use crate::region::{Key, Region, RegionGraph, RegionRef, Stock};

/// Regions and the ways between them, which is all that quests know of a map. It never changes.
pub struct ql_graph {
    pub(super) graph: RegionGraph,
    info: Loan<ql_graph_info>,
    pub(super) notes: Loan<super::ql_strings>,
}

impl Object for ql_graph {
    const NAME: &'static str = "ql_graph";
}

pub(super) fn graph_handle(graph: RegionGraph) -> *mut ql_graph {
    handles::insert(ql_graph { graph, info: Loan::new(), notes: Loan::new() })
}

/// A named count, such as 5 "enemies".
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_stock {
    /// What is counted.
    pub name: *const c_char,
    /// How many.
    pub count: i32,
}

/// A place, as quests see it.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_region {
    /// Its number. Generated maps count from 0; your own graph keeps your numbers.
    pub id: i32,
    /// A spot near its middle where a character can stand.
    pub position: ql_vec3,
    /// What quest text calls it.
    pub name: *const c_char,
    /// The text id that it had in a JSON graph, or null.
    pub label: *const c_char,
    /// Its kind of country.
    pub biome: *const c_char,
    /// How dangerous it is, 1 to 10.
    pub threat: i32,
    /// The part of the story that it belongs to, from 0.
    pub act: i32,
    /// 1 to 6 is wild, 7 to 9 countryside and 10 a town.
    pub civilisation: i32,
    /// Marks for the game's own use.
    pub tags: *const *const c_char,
    /// How many tags.
    pub tag_count: size_t,
    /// What it holds at the start of the game.
    pub stock: *const ql_stock,
    /// How many kinds of stock.
    pub stock_count: size_t,
}

/// A link between regions, which may be one-way.
///
/// `ql_graph_get_one_way_start` says whether it is.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_edge {
    /// The end with the lower id.
    pub from: i32,
    /// The end with the higher id.
    pub to: i32,
    /// The effort of travelling it. On generated maps, the metres between the regions' positions. Unit: none.
    pub cost: f32,
    /// The name of the key that opens it, or null.
    pub lock: *const c_char,
}

/// A key that lies in a region, and opens the locks of its name.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_key {
    /// The name that it shares with its locks.
    pub name: *const c_char,
    /// Where it lies.
    pub region: i32,
    /// Whether opening one lock uses it up.
    pub single_use: bool,
}

/// The whole of a graph.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_graph_info {
    /// In order of id. On a generated map, a region's id is its index.
    pub regions: *const ql_region,
    /// How many regions.
    pub region_count: size_t,
    /// In order of their ends.
    pub edges: *const ql_edge,
    /// How many edges.
    pub edge_count: size_t,
    /// The keys to its locks.
    pub keys: *const ql_key,
    /// How many keys.
    pub key_count: size_t,
    /// The region that the player starts in.
    pub spawn_region: i32,
}

/// A way through a graph.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_path {
    /// How many regions are on it, both ends included.
    pub region_count: size_t,
    /// The sum of its edges' costs.
    pub cost: f32,
}

pub(super) fn lend_stock(store: &mut Store, stock: &Stock) -> *const ql_stock {
    store.list(stock.iter(), |store, (name, count)| ql_stock { name: store.text(name), count: count as i32 })
}

pub(super) fn lend_key(store: &mut Store, key: &Key) -> ql_key {
    ql_key { name: store.text(&key.name), region: key.region as i32, single_use: key.single_use }
}

fn lend_region(store: &mut Store, region: &Region) -> ql_region {
    ql_region {
        id: region.id as i32,
        position: region.position.into(),
        name: store.text(&region.name),
        label: store.optional_text(region.label.as_deref()),
        biome: store.text(&region.biome),
        threat: region.threat.into(),
        act: region.act.into(),
        civilisation: region.civilisation.into(),
        tags: store.list(&region.tags, |store, tag| store.text(tag)),
        tag_count: region.tags.len(),
        stock: lend_stock(store, &region.stock),
        stock_count: region.stock.iter().len(),
    }
}

impl ql_graph {
    /// The C view of the whole graph. Single regions are lent out of it too.
    fn info(&self) -> Result<ql_graph_info> {
        let graph = &self.graph;
        let _room = if self.info.is_built() { None } else { Some(estimate::lending(graph)?) };
        Ok(self.info.get(|store| ql_graph_info {
            regions: store.list(graph.regions(), lend_region),
            region_count: graph.regions().len(),
            edges: store.list(graph.edges(), |store, edge| ql_edge {
                from: edge.from as i32,
                to: edge.to as i32,
                cost: edge.cost,
                lock: store.optional_text(edge.lock.as_deref()),
            }),
            edge_count: graph.edges().len(),
            keys: store.list(graph.keys(), lend_key),
            key_count: graph.keys().len(),
            spawn_region: graph.spawn().id as i32,
        }))
    }
}

/// Frees a graph.
#[unsafe(no_mangle)]
pub extern "C" fn ql_graph_free(graph: *mut ql_graph) -> ql_status {
    handles::free(graph)
}

/// Lends a graph's regions, edges and keys.
#[unsafe(no_mangle)]
pub extern "C" fn ql_graph_get_info(graph: *const ql_graph, info: Option<&mut ql_graph_info>) -> ql_status {
    guard(|| {
        *required(info, "info")? = handles::get(graph)?.info()?;
        Ok(())
    })
}

/// Lends the region with this id.
#[unsafe(no_mangle)]
pub extern "C" fn ql_graph_get_region(graph: *const ql_graph, id: i32, region: Option<&mut ql_region>) -> ql_status {
    guard(|| {
        let graph = handles::get(graph)?;
        let index = graph.graph.index(unsigned(id, "id")?)?;
        // SAFETY: the lent array has an entry for each index of the graph, which is held.
        *required(region, "region")? = unsafe { *graph.info()?.regions.add(index) };
        Ok(())
    })
}

/// Gets the only region from which an edge can be crossed, or `QL_NO_REGION` if it is two-way. `edge` is an index into
/// the graph's `edges`.
#[unsafe(no_mangle)]
pub extern "C" fn ql_graph_get_one_way_start(
    graph: *const ql_graph,
    edge: size_t,
    region: Option<&mut i32>,
) -> ql_status {
    guard(|| {
        let graph = &handles::get(graph)?.graph;
        graph.sorted_edges(&[edge])?;
        *required(region, "region")? = graph.edges()[edge].one_way().map_or(QL_NO_REGION, |[start, _]| start as i32);
        Ok(())
    })
}

/// Gets the id of the region with this label or name, in any letter case.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_graph_find_region(
    graph: *const ql_graph,
    name: *const c_char,
    id: Option<&mut i32>,
) -> ql_status {
    guard(|| {
        let graph = handles::get(graph)?;
        // SAFETY: the header's rule for strings.
        let name = unsafe { text(name, "name") }?;
        *required(id, "id")? = graph.graph.find(&RegionRef::Text(name.into()))?.id as i32;
        Ok(())
    })
}

/// Writes the ids of the regions on the cheapest path between two. Room for all of the graph's is always enough, and
/// with null `regions` only `path` is written. The path crosses none of the `shut` edges, which are indices into the
/// graph's `edges`; a lock stops it only if listed there. `QL_NOT_FOUND` if there is no path.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_graph_write_path(
    graph: *const ql_graph,
    regions: *mut i32,
    capacity: size_t,
    from: i32,
    to: i32,
    shut: *const size_t,
    shut_count: size_t,
    path: Option<&mut ql_path>,
) -> ql_status {
    guard(|| {
        let graph = handles::get(graph)?;
        let path = required(path, "path")?;
        // SAFETY: the header's rule for buffers.
        let regions = unsafe { buffer(regions, capacity, "regions") }?;
        // SAFETY: the header's rule for arrays.
        let shut = unsafe { array(shut, shut_count, "shut") }?;
        let found = graph.graph.shortest_path(unsigned(from, "from")?, unsigned(to, "to")?, shut)?;
        let region_count = write_list(regions, found.regions.iter().map(|&id| id as i32), "regions")?;
        *path = ql_path { region_count, cost: found.cost };
        Ok(())
    })
}

/// Checks that ids are unique, that levels are in range, and that edges and keys lead somewhere.
#[unsafe(no_mangle)]
pub extern "C" fn ql_graph_validate(graph: *const ql_graph) -> ql_status {
    guard(|| Ok(handles::get(graph)?.graph.validate()?))
}
