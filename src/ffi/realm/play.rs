//! What the player does, and the game's clock.

use libc::c_char;

use super::ql_realm;
use crate::base::error::Result;
use crate::ffi::boundary::arguments::{text, unsigned};
use crate::ffi::boundary::handles;
use crate::ffi::boundary::status::{guard, ql_status};
use crate::ffi::ql_vec3;
use crate::realm::Realm;

/// The body of every call that changes a realm and gives nothing back.
pub(super) fn change(realm: *mut ql_realm, body: impl FnOnce(&mut Realm) -> Result<()>) -> ql_status {
    guard(|| handles::get(realm)?.shared.change(body))
}

/// Says where the player now is. They start in area 0. It is cheap enough to call on every frame.
#[unsafe(no_mangle)]
pub extern "C" fn ql_realm_move(realm: *mut ql_realm, area: i32, position: ql_vec3) -> ql_status {
    change(realm, |realm| realm.move_player(unsigned(area, "area")?, position.into()))
}

/// Moves the game's clock on, so that offers lapse and come, and places recover. It is cheap enough to call on every
/// frame, and makes at most one attempt at a new offer for each second that passes.
#[unsafe(no_mangle)]
pub extern "C" fn ql_realm_advance(realm: *mut ql_realm, seconds: f64) -> ql_status {
    change(realm, |realm| realm.advance(seconds))
}

/// Says that the player has done a verb to a thing, wherever they stood. "talk", "defeat", "take" and "use" are taken as
/// they are said. Any other verb does the first of the thing's choices that has it. "travel" with the id of a portal takes
/// the player through it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_realm_report(realm: *mut ql_realm, verb: *const c_char, thing: *const c_char) -> ql_status {
    // SAFETY: the header's rule for strings.
    change(realm, |realm| unsafe { realm.report(text(verb, "verb")?, text(thing, "thing")?) })
}

/// Says that the player has handed an item that they carry to someone.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_realm_give(
    realm: *mut ql_realm,
    item: *const c_char,
    recipient: *const c_char,
) -> ql_status {
    // SAFETY: the header's rule for strings.
    change(realm, |realm| unsafe { realm.give(text(item, "item")?, text(recipient, "recipient")?) })
}

/// Says that the player was "seen" or "hurt", or met another mishap that loses a bonus.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_realm_suffer(realm: *mut ql_realm, mishap: *const c_char) -> ql_status {
    // SAFETY: the header's rule for strings.
    change(realm, |realm| realm.suffer(unsafe { text(mishap, "mishap") }?))
}
