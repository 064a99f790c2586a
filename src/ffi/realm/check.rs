//! Questions about a realm as a whole.

use libc::size_t;

use super::ql_realm;
use crate::ffi::boundary::arguments::required;
use crate::ffi::boundary::growable::{self, Growable};
use crate::ffi::boundary::handles;
use crate::ffi::boundary::status::{guard, ql_status};
use crate::ffi::entity::lend_strings;
use crate::ffi::graph::graph_handle;
use crate::ffi::{ql_graph, ql_strings};

/// How a realm stands.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[non_exhaustive]
pub struct ql_realm_info {
    /// The size of this struct in bytes; see "Growth" atop the header.
    pub struct_size: size_t,
    /// The seed that it was made with.
    pub seed: u64,
    /// The game's clock. Unit: seconds.
    pub time: f64,
    /// How many maps the player can be in. Areas count from 0.
    pub area_count: i32,
}

// SAFETY: it is `repr(C)`, holds only numbers, and opens with its size.
unsafe impl Growable for ql_realm_info {}

/// Zeros, with the size set.
impl Default for ql_realm_info {
    fn default() -> Self {
        Self { struct_size: size_of::<Self>(), seed: 0, time: 0.0, area_count: 0 }
    }
}

/// Gets a realm's seed, its clock and the number of its areas.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_realm_get_info(realm: *const ql_realm, info: *mut ql_realm_info) -> ql_status {
    guard(|| {
        let realm = handles::get(realm)?;
        // SAFETY: the header's rule for structs that grow.
        let info = unsafe { growable::output(info, "info") }?;
        info.write(realm.shared.peek(|realm| ql_realm_info {
            seed: realm.seed().0,
            time: realm.time(),
            area_count: realm.areas().len() as i32,
            ..ql_realm_info::default()
        })?);
        Ok(())
    })
}

/// Makes a handle to the regions of the areas that are made, as play has left them: without the ways that are shut and the
/// locks that are open. Each pair of portals is an edge.
#[unsafe(no_mangle)]
pub extern "C" fn ql_realm_create_graph(realm: *const ql_realm, graph: Option<&mut *mut ql_graph>) -> ql_status {
    guard(|| {
        let realm = handles::get(realm)?;
        let graph = required(graph, "graph")?;
        *graph = graph_handle(realm.shared.peek(|realm| realm.graph())?);
        Ok(())
    })
}

/// Lends the tales that the option `verbs` rules out, as "plot.rescue", "arc.fever" or "route.gather".
#[unsafe(no_mangle)]
pub extern "C" fn ql_realm_get_ruled_out(realm: *const ql_realm, tales: Option<&mut ql_strings>) -> ql_status {
    guard(|| {
        let ql_realm { shared, ruled_out, .. } = &*handles::get(realm)?;
        *required(tales, "tales")? =
            shared.peek(|realm| ruled_out.get(|store| lend_strings(store, realm.ruled_out())))?;
        Ok(())
    })
}

/// Lends lines for your log, on what was guessed about the map and what the options rule out.
#[unsafe(no_mangle)]
pub extern "C" fn ql_realm_get_notes(realm: *const ql_realm, notes: Option<&mut ql_strings>) -> ql_status {
    guard(|| {
        let ql_realm { shared, notes: loan, .. } = &*handles::get(realm)?;
        *required(notes, "notes")? = shared.peek(|realm| loan.get(|store| lend_strings(store, realm.notes())))?;
        Ok(())
    })
}

/// Hashes the map, the clock, every thing and every quest, so that two machines can check that they are playing the same
/// game. The events that wait are left out.
#[unsafe(no_mangle)]
pub extern "C" fn ql_realm_get_checksum(realm: *const ql_realm, checksum: Option<&mut u64>) -> ql_status {
    guard(|| {
        *required(checksum, "checksum")? = handles::get(realm)?.shared.snapshot()?.checksum();
        Ok(())
    })
}

/// Checks that things stand on ground that can be walked to, that quests name only what exists, and that hints finish
/// every accepted quest.
#[unsafe(no_mangle)]
pub extern "C" fn ql_realm_validate(realm: *const ql_realm) -> ql_status {
    guard(|| Ok(handles::get(realm)?.shared.snapshot()?.validate()?))
}
