//! A game's own graph, call by call.

use std::ops::RangeInclusive;
use std::sync::Mutex;

use libc::{c_char, size_t};

use super::boundary::arguments::{array, optional_text, required, text, unsigned};
use super::boundary::handles::{self, Object, lock};
use super::boundary::status::{guard, ql_status};
use super::graph::graph_handle;
use super::pack::pack_of;
use super::{ql_graph, ql_pack, ql_stock, ql_vec3};
use crate::base::error::{Result, ensure};
use crate::region::{Direction, EdgeDraft, GraphBuilder, RegionDraft};
use crate::{Id, Seed};

/// In place of an edge's cost: the distance between its regions, or 1 where one of them was given no position.
pub const QL_AUTO_COST: f32 = -1.0;

/// Collects the regions, edges and keys of your own map, in any order.
pub struct ql_graph_builder {
    contents: Mutex<GraphBuilder>,
}

impl Object for ql_graph_builder {
    const NAME: &'static str = "ql_graph_builder";
}

/// A region to add. Start from all zeros: what stays zero or null is worked out from the graph, the seed and the pack.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_region_draft {
    /// Its number, 0 and up.
    pub id: i32,
    /// What quest text calls it.
    pub name: *const c_char,
    /// Where a character can stand in it.
    pub position: *const ql_vec3,
    /// Its kind of country.
    pub biome: *const c_char,
    /// 1 to 10.
    pub threat: i32,
    /// 1 to 10.
    pub civilisation: i32,
    /// 0 to 255.
    pub act: i32,
    /// Whether an `act` of 0 is meant.
    pub has_act: bool,
    /// Marks for the game's own use.
    pub tags: *const *const c_char,
    /// How many tags.
    pub tag_count: size_t,
    /// What it holds. For a region that holds nothing, point at anything and leave the count 0.
    pub stock: *const ql_stock,
    /// How many kinds of stock.
    pub stock_count: size_t,
}

/// A name that must be given, and must not be empty.
///
/// # Safety
/// The header's rule for strings.
unsafe fn read_id(name: *const c_char, argument: &str) -> Result<Id> {
    // SAFETY: as this function asks.
    let id = Id::from(unsafe { text(name, argument) }?);
    ensure!(!id.is_empty(), InvalidInput, "{argument}: is empty");
    Ok(id)
}

/// As [`read_id`], but the name may be null.
///
/// # Safety
/// The header's rule for strings.
unsafe fn read_optional_id(name: *const c_char, argument: &str) -> Result<Option<Id>> {
    if name.is_null() {
        return Ok(None);
    }
    // SAFETY: as this function asks.
    Ok(Some(unsafe { read_id(name, argument) }?))
}

/// Copies a region of the caller's. A field that is zero or null becomes `None`, for the builder to work out.
///
/// # Safety
/// The header's rules for strings and arrays.
unsafe fn read_draft(draft: &ql_region_draft) -> Result<RegionDraft> {
    let read_level = |name: &str, level: i32, is_given: bool, allowed: RangeInclusive<i32>| -> Result<Option<u8>> {
        if !is_given {
            return Ok(None);
        }
        ensure!(
            allowed.contains(&level),
            InvalidInput,
            "region {}: {name} {level} is out of range; allowed: {} to {}",
            draft.id,
            allowed.start(),
            allowed.end()
        );
        Ok(Some(level as u8))
    };
    // SAFETY: as this function asks.
    unsafe {
        let read_stock =
            |stock: &ql_stock| Ok((read_id(stock.name, "stock.name")?, unsigned(stock.count, "stock.count")?));
        let stock = array(draft.stock, draft.stock_count, "stock")?.iter().map(read_stock).collect::<Result<_>>()?;
        Ok(RegionDraft {
            name: optional_text(draft.name, "name")?.map(str::to_owned),
            position: draft.position.as_ref().map(|&position| position.into()),
            biome: read_optional_id(draft.biome, "biome")?,
            threat: read_level("threat", draft.threat, draft.threat != 0, 1..=10)?,
            civilisation: read_level("civilisation", draft.civilisation, draft.civilisation != 0, 1..=10)?,
            act: read_level("act", draft.act, draft.has_act || draft.act != 0, 0..=255)?,
            tags: array(draft.tags, draft.tag_count, "tags")?
                .iter()
                .map(|&tag| read_id(tag, "tags"))
                .collect::<Result<_>>()?,
            // An empty list that is not null means that the region holds nothing.
            stock: if draft.stock.is_null() { None } else { Some(stock) },
            ..RegionDraft::new(unsigned(draft.id, "id")?)
        })
    }
}

/// Makes an empty builder.
#[unsafe(no_mangle)]
pub extern "C" fn ql_graph_builder_create(builder: Option<&mut *mut ql_graph_builder>) -> ql_status {
    guard(|| {
        let builder = required(builder, "builder")?;
        *builder = handles::insert(ql_graph_builder { contents: Mutex::default() });
        Ok(())
    })
}

/// Frees a builder.
#[unsafe(no_mangle)]
pub extern "C" fn ql_graph_builder_free(builder: *mut ql_graph_builder) -> ql_status {
    handles::free(builder)
}

/// Adds a region.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_graph_builder_add_region(
    builder: *mut ql_graph_builder,
    region: Option<&ql_region_draft>,
) -> ql_status {
    guard(|| {
        let builder = handles::get(builder)?;
        // SAFETY: the header's rules for strings and arrays.
        let region = unsafe { read_draft(required(region, "region")?) }?;
        Ok(lock(&builder.contents).add_region(region)?)
    })
}

/// Adds a two-way edge. `cost` is 0 and up, or `QL_AUTO_COST`. `key` names the key that opens it, or is null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_graph_builder_add_edge(
    builder: *mut ql_graph_builder,
    from: i32,
    to: i32,
    cost: f32,
    key: *const c_char,
) -> ql_status {
    // SAFETY: the header's rule for strings.
    unsafe { add_edge(builder, [from, to], cost, key, Direction::Both) }
}

/// Adds an edge that leads only from `from` to `to`, such as a drop. The rest is as for `ql_graph_builder_add_edge`.
/// No quest takes one that could strand the player, and the graph's notes name it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_graph_builder_add_one_way_edge(
    builder: *mut ql_graph_builder,
    from: i32,
    to: i32,
    cost: f32,
    key: *const c_char,
) -> ql_status {
    // SAFETY: the header's rule for strings.
    unsafe { add_edge(builder, [from, to], cost, key, Direction::Forward) }
}

/// # Safety
///
/// `key` keeps the header's rule for strings.
unsafe fn add_edge(
    builder: *mut ql_graph_builder,
    [from, to]: [i32; 2],
    cost: f32,
    key: *const c_char,
    direction: Direction,
) -> ql_status {
    guard(|| {
        let builder = handles::get(builder)?;
        let edge = EdgeDraft {
            direction,
            cost: if cost == QL_AUTO_COST { None } else { Some(cost) },
            // SAFETY: the header's rule for strings.
            lock: unsafe { read_optional_id(key, "key") }?,
            ..EdgeDraft::new(unsigned(from, "from")?, unsigned(to, "to")?)
        };
        Ok(lock(&builder.contents).add_edge(edge)?)
    })
}

/// Lays a key in a region. It opens the locks of its name: one of them if it is for single use, or else all.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_graph_builder_add_key(
    builder: *mut ql_graph_builder,
    name: *const c_char,
    region: i32,
    single_use: bool,
) -> ql_status {
    guard(|| {
        let builder = handles::get(builder)?;
        // SAFETY: the header's rule for strings.
        let name = unsafe { read_id(name, "name") }?;
        lock(&builder.contents).add_key(name, unsigned(region, "region")?, single_use);
        Ok(())
    })
}

/// Says where the player starts. Otherwise it is the most civilised region of the largest connected part.
#[unsafe(no_mangle)]
pub extern "C" fn ql_graph_builder_set_spawn(builder: *mut ql_graph_builder, region: i32) -> ql_status {
    guard(|| {
        let builder = handles::get(builder)?;
        lock(&builder.contents).set_spawn(unsigned(region, "region")?);
        Ok(())
    })
}

/// Makes a graph of what has been added, if all its ids lead somewhere. The builder keeps its contents.
#[unsafe(no_mangle)]
pub extern "C" fn ql_graph_builder_build(
    builder: *const ql_graph_builder,
    seed: u64,
    pack: *const ql_pack,
    graph: Option<&mut *mut ql_graph>,
) -> ql_status {
    guard(|| {
        let builder = handles::get(builder)?;
        let contents = lock(&builder.contents).clone();
        let graph = required(graph, "graph")?;
        *graph = graph_handle(contents.build(Seed(seed), &pack_of(pack)?)?);
        Ok(())
    })
}
