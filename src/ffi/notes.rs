//! Notes: what was guessed about a game's own data or options, or looks wrong in them, and yet is no error.

use super::boundary::arguments::required;
use super::boundary::handles;
use super::boundary::status::{guard, ql_status};
use super::entity::lend_strings;
use super::{ql_cast, ql_endless, ql_graph, ql_map, ql_pack, ql_strings};

/// Lends a map's notes, which include its graph's. Each is a line for your log, on something in your own data that was
/// guessed or looks wrong, such as an encoding or a lock with no key, or on an option that had no effect. A map that
/// was loaded has none.
#[unsafe(no_mangle)]
pub extern "C" fn ql_map_get_notes(map: *const ql_map, notes: Option<&mut ql_strings>) -> ql_status {
    guard(|| {
        let map = handles::get(map)?;
        *required(notes, "notes")? = map.notes.get(|store| lend_strings(store, map.map.notes()));
        Ok(())
    })
}

/// Lends a graph's notes, as on a region with no edges.
#[unsafe(no_mangle)]
pub extern "C" fn ql_graph_get_notes(graph: *const ql_graph, notes: Option<&mut ql_strings>) -> ql_status {
    guard(|| {
        let graph = handles::get(graph)?;
        *required(notes, "notes")? = graph.notes.get(|store| lend_strings(store, graph.graph.notes()));
        Ok(())
    })
}

/// Lends the notes on the file that a pack was made from. Those of its base are not among them.
#[unsafe(no_mangle)]
pub extern "C" fn ql_pack_get_notes(pack: *const ql_pack, notes: Option<&mut ql_strings>) -> ql_status {
    guard(|| {
        // A null pack is the built-in one, which has no notes.
        let mut lent = ql_strings { items: std::ptr::null(), count: 0 };
        if !pack.is_null() {
            let pack = handles::get(pack)?;
            lent = pack.notes.get(|store| lend_strings(store, pack.pack.notes()));
        }
        *required(notes, "notes")? = lent;
        Ok(())
    })
}

/// Lends the notes on the file that a cast was read from.
#[unsafe(no_mangle)]
pub extern "C" fn ql_cast_get_notes(cast: *const ql_cast, notes: Option<&mut ql_strings>) -> ql_status {
    guard(|| {
        let cast = handles::get(cast)?;
        *required(notes, "notes")? = cast.notes.get(|store| lend_strings(store, cast.cast.notes()));
        Ok(())
    })
}

/// Lends the notes on those options of endless terrain that have no effect.
#[unsafe(no_mangle)]
pub extern "C" fn ql_endless_get_notes(endless: *const ql_endless, notes: Option<&mut ql_strings>) -> ql_status {
    guard(|| {
        let endless = handles::get(endless)?;
        *required(notes, "notes")? = endless.notes.get(|store| lend_strings(store, endless.endless.notes()));
        Ok(())
    })
}
