//! Regions, edges and paths.

use godot::prelude::*;
use questloom::ffi::*;

use crate::abi::{Handle, ask, attempt, bytes, check, get, list, report};
use crate::arguments::{c_text, edges};
use crate::records::{QuestloomEdge, QuestloomKey, QuestloomRegion};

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
            list(info.regions, info.region_count).iter().map(|lent| QuestloomRegion::read(lent)).collect()
        };
        self.info().map(regions).unwrap_or_default()
    }

    /// The region with this id, or null.
    #[func]
    fn get_region(&self, id: i32) -> Option<Gd<QuestloomRegion>> {
        let lent = (id != QL_NO_REGION).then(|| ask(|| get(|out| ql_graph_get_region(self.handle.raw, id, out))))??;
        // SAFETY: the graph is held.
        Some(unsafe { QuestloomRegion::read(&lent) })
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
            list(info.edges, info.edge_count).iter().map(|lent| QuestloomEdge::read(lent)).collect()
        };
        self.info().map(all).unwrap_or_default()
    }

    /// The only region from which the edge with this index can be crossed, or -1 if it is two-way.
    #[func]
    fn get_one_way_start(&self, edge: i32) -> i32 {
        report(|| get(|out| ql_graph_get_one_way_start(self.handle.raw, edge as usize, out))).unwrap_or(QL_NO_REGION)
    }

    /// The keys to its locks.
    #[func]
    fn get_keys(&self) -> Array<Gd<QuestloomKey>> {
        // SAFETY: the graph is held.
        let all = |info: ql_graph_info| unsafe {
            list(info.keys, info.key_count).iter().map(|lent| QuestloomKey::read(lent)).collect()
        };
        self.info().map(all).unwrap_or_default()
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
