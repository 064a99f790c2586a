//! Saving and loading.

use libc::{c_void, size_t};

use super::boundary::arguments::{array, required};
use super::boundary::handles;
use super::boundary::status::{guard, ql_status};
use super::bytes::deliver_bytes;
use super::graph::graph_handle;
use super::journal::journal_handle;
use super::map::map_handle;
use super::{ql_bytes, ql_graph, ql_journal, ql_map};
use crate::Journal;
use crate::base::error::Result;
use crate::map::Map;
use crate::region::RegionGraph;

/// The body of every `ql_*_load`. `read` turns the bytes of the save into a handle.
///
/// # Safety
/// The header's rule for arrays.
unsafe fn load<T>(
    save: *const c_void,
    size: usize,
    output: Option<&mut *mut T>,
    read: impl FnOnce(&[u8]) -> Result<*mut T>,
) -> ql_status {
    guard(|| {
        let output = required(output, "the handle to fill")?;
        // SAFETY: as this function asks.
        let bytes = unsafe { array(save.cast(), size, "save") }?;
        *output = read(bytes)?;
        Ok(())
    })
}

/// Saves all of a journal, with its graph, its pack and the events that were not yet taken.
#[unsafe(no_mangle)]
pub extern "C" fn ql_journal_save(journal: *const ql_journal, bytes: Option<&mut *mut ql_bytes>) -> ql_status {
    deliver_bytes(bytes, || Ok(handles::get(journal)?.shared.snapshot()?.save()?))
}

/// Makes a journal from a save of this or any earlier version. It goes on as the one that was saved would have. A save
/// that is cut, damaged or newer is `QL_INVALID_INPUT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_journal_load(
    save: *const c_void,
    size: size_t,
    journal: Option<&mut *mut ql_journal>,
) -> ql_status {
    // SAFETY: the header's rule for arrays.
    unsafe { load(save, size, journal, |bytes| Journal::load(bytes).map(journal_handle)) }
}

/// Saves a finished map with its graph.
#[unsafe(no_mangle)]
pub extern "C" fn ql_map_save(map: *const ql_map, bytes: Option<&mut *mut ql_bytes>) -> ql_status {
    deliver_bytes(bytes, || Ok(handles::get(map)?.map.save()?))
}

/// Makes a map from a save. It needs no pack.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_map_load(save: *const c_void, size: size_t, map: Option<&mut *mut ql_map>) -> ql_status {
    // SAFETY: the header's rule for arrays.
    unsafe { load(save, size, map, |bytes| Map::load(bytes).map(map_handle)) }
}

/// Saves a graph.
#[unsafe(no_mangle)]
pub extern "C" fn ql_graph_save(graph: *const ql_graph, bytes: Option<&mut *mut ql_bytes>) -> ql_status {
    deliver_bytes(bytes, || Ok(handles::get(graph)?.graph.save()?))
}

/// Makes a graph from a save.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_graph_load(
    save: *const c_void,
    size: size_t,
    graph: Option<&mut *mut ql_graph>,
) -> ql_status {
    // SAFETY: the header's rule for arrays.
    unsafe { load(save, size, graph, |bytes| RegionGraph::load(bytes).map(graph_handle)) }
}
