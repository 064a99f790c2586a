//! The library's notes on a game's own data, as warnings in the Output panel.

use godot::prelude::*;
use questloom::ffi::*;

use crate::abi::{get, list, report, text};
use crate::map::QuestloomMap;

/// A call of the ABI that lends the notes of a handle.
type GetNotes<T> = extern "C" fn(*const T, Option<&mut ql_strings>) -> ql_status;

#[godot_api(secondary)]
impl QuestloomMap {
    /// What was guessed about your own data or looks wrong in it, and which options had no effect. Each was pushed as a
    /// warning when the map was made.
    #[func]
    fn get_notes(&self) -> PackedStringArray {
        read(self.handle.raw, ql_map_get_notes).into_iter().collect()
    }
}

/// Pushes each note of a handle as a warning.
pub fn warn<T>(handle: *const T, get_notes: GetNotes<T>) {
    for note in read(handle, get_notes) {
        godot::global::push_warning(&[format!("Questloom: {note}").to_variant()]);
    }
}

pub fn read<T>(handle: *const T, get_notes: GetNotes<T>) -> Vec<GString> {
    let Some(notes) = report(|| get(|out| get_notes(handle, out))) else { return Vec::new() };
    // SAFETY: the caller holds the handle that lends them.
    unsafe { list(notes.items, notes.count).iter().map(|&note| text(note)).collect() }
}
