//! Regions, edges and paths.

use godot::prelude::*;
use questloom::ffi::*;

use crate::abi::{Handle, ask, attempt, bytes, check, get, list, name, report, text, vector};
use crate::arguments::{c_text, edges};
use crate::record::{constants, record};

record! {
    /// A place, as quests see it.
    QuestloomRegion {
        /// Its number.
        id: i32,
        /// What quest text calls it.
        name: GString,
        /// The text id that it had in your own graph, or empty.
        label: GString,
        /// A spot near its middle where a character can stand.
        position: Vector3,
        /// How dangerous it is, 1 to 10.
        threat: i32,
        /// The part of the story that it belongs to, from 0.
        act: i32,
        /// 1 to 6 is wild, 7 to 9 countryside and 10 a town.
        civilisation: i32,
        /// Its kind of country.
        biome: StringName,
        /// Marks for the game's own use.
        tags: Array<StringName>,
        /// What it holds at the start of the game, as counts by name.
        stock: Dictionary<StringName, i32>,
    }
}

record! {
    /// A two-way link between regions.
    QuestloomEdge {
        /// The end with the lower id.
        from: i32,
        /// The end with the higher id.
        to: i32,
        /// The effort of travelling it.
        cost: f32,
        /// The name of the key that opens it, or empty.
        lock: StringName,
    }
}

record! {
    /// A key that lies in a region, and opens the locks of its name.
    QuestloomKey {
        /// The name that it shares with its locks.
        name: StringName,
        /// Where it lies.
        region: i32,
        /// Whether opening one lock uses it up.
        single_use: bool,
    }
}

constants! {
    QuestloomKey {
        /// It is still in its region.
        STATE_LYING = ql_key_state::QL_KEY_LYING,
        /// The player has it.
        STATE_CARRIED = ql_key_state::QL_KEY_CARRIED,
        /// It was for single use, and has opened its lock.
        STATE_SPENT = ql_key_state::QL_KEY_SPENT,
    }
}

/// Regions and the ways between them, which is all that quests know of a map.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomGraph {
    pub handle: Handle<ql_graph>,
}

#[godot_api]
impl QuestloomGraph {
    /// The regions, in order of id.
    #[func]
    fn get_regions(&self) -> Array<Gd<QuestloomRegion>> {
        // SAFETY: the graph is held.
        let regions = |info: ql_graph_info| unsafe {
            list(info.regions, info.region_count).iter().map(|lent| region(lent)).collect()
        };
        self.info().map(regions).unwrap_or_default()
    }

    /// The region with this id, or null.
    #[func]
    fn get_region(&self, id: i32) -> Option<Gd<QuestloomRegion>> {
        let lent = (id != QL_NO_REGION).then(|| ask(|| get(|out| ql_graph_get_region(self.handle.raw, id, out))))??;
        // SAFETY: the graph is held.
        Some(unsafe { region(&lent) })
    }

    /// The region with this label or name, in any letter case, or null.
    #[func]
    fn find_region(&self, name: GString) -> Option<Gd<QuestloomRegion>> {
        self.get_region(ask(|| {
            // SAFETY: the name outlives the call.
            get(|out| unsafe { ql_graph_find_region(self.handle.raw, c_text(name).as_ptr(), out) })
        })?)
    }

    /// The region that the player starts in.
    #[func]
    fn get_spawn_region(&self) -> Option<Gd<QuestloomRegion>> {
        self.get_region(self.info()?.spawn_region)
    }

    /// The edges, in order of their ends.
    #[func]
    fn get_edges(&self) -> Array<Gd<QuestloomEdge>> {
        // SAFETY: the graph is held.
        let all = |info: ql_graph_info| unsafe {
            let edge =
                |&ql_edge { from, to, cost, lock }| Gd::from_object(QuestloomEdge { from, to, cost, lock: name(lock) });
            list(info.edges, info.edge_count).iter().map(edge).collect()
        };
        self.info().map(all).unwrap_or_default()
    }

    /// The keys to its locks.
    #[func]
    fn get_keys(&self) -> Array<Gd<QuestloomKey>> {
        // SAFETY: the graph is held.
        self.info().map(|info| unsafe { keys(info.keys, info.key_count) }).unwrap_or_default()
    }

    /// The ids of the regions on the cheapest path, or none. It crosses no edge whose index is in `shut`; a lock stops
    /// it only if listed there.
    #[func]
    fn find_path(
        &self,
        from: i32,
        to: i32,
        #[opt(default = &PackedInt32Array::new())] shut: PackedInt32Array,
    ) -> PackedInt32Array {
        let shut = edges(&shut);
        let mut regions = vec![0; self.info().map_or(0, |info| info.region_count)];
        let (first, room) = (regions.as_mut_ptr(), regions.len());
        let path = ask(|| {
            // SAFETY: both arrays are as long as their counts.
            get(|out| unsafe {
                ql_graph_write_path(self.handle.raw, first, room, from, to, shut.as_ptr(), shut.len(), out)
            })
        });
        regions[..path.map_or(0, |path| path.region_count)].into()
    }

    /// Checks that ids are unique, that levels are in range, and that edges and keys lead somewhere.
    #[func]
    fn validate(&self) -> bool {
        attempt(|| check(ql_graph_validate(self.handle.raw)))
    }

    /// All of it as bytes.
    #[func]
    fn save(&self) -> PackedByteArray {
        report(|| bytes(|out| ql_graph_save(self.handle.raw, out))).unwrap_or_default()
    }

    /// Makes a graph from a save.
    #[func]
    fn from_save(save: PackedByteArray) -> Option<Gd<Self>> {
        // SAFETY: the bytes outlive the call.
        let load = |out: Option<&mut _>| unsafe { ql_graph_load(save.as_slice().as_ptr().cast(), save.len(), out) };
        report(|| Handle::new(ql_graph_free, load)).map(Self::new)
    }
}

impl QuestloomGraph {
    pub fn new(handle: Handle<ql_graph>) -> Gd<Self> {
        Gd::from_object(Self { handle })
    }

    fn info(&self) -> Option<ql_graph_info> {
        report(|| get(|out| ql_graph_get_info(self.handle.raw, out)))
    }
}

/// # Safety
/// The loan has not ended.
pub unsafe fn stock(first: *const ql_stock, count: usize) -> Dictionary<StringName, i32> {
    let mut counts = Dictionary::new();
    // SAFETY: as this function asks.
    unsafe { list(first, count).iter().for_each(|entry| counts.set(&name(entry.name), entry.count)) };
    counts
}

/// # Safety
/// The loan has not ended.
unsafe fn region(lent: &ql_region) -> Gd<QuestloomRegion> {
    // SAFETY: as this function asks.
    Gd::from_object(unsafe {
        QuestloomRegion {
            id: lent.id,
            name: text(lent.name),
            label: text(lent.label),
            position: vector(lent.position),
            threat: lent.threat,
            act: lent.act,
            civilisation: lent.civilisation,
            biome: name(lent.biome),
            tags: list(lent.tags, lent.tag_count).iter().map(|&tag| name(tag)).collect(),
            stock: stock(lent.stock, lent.stock_count),
        }
    })
}

/// # Safety
/// The loan has not ended.
pub unsafe fn keys(first: *const ql_key, count: usize) -> Array<Gd<QuestloomKey>> {
    // SAFETY: as this function asks.
    unsafe {
        let key = |key: &ql_key| QuestloomKey { name: name(key.name), region: key.region, single_use: key.single_use };
        list(first, count).iter().map(key).map(Gd::from_object).collect()
    }
}
