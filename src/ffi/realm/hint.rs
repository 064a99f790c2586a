//! Where a realm's quests point, and what to do next for one.

use libc::{c_char, size_t};

use super::loan::answer;
use super::{ql_loan, ql_realm};
use crate::ffi::boundary::arguments::{optional_text, unsigned};
use crate::ffi::boundary::loan::Store;
use crate::ffi::boundary::status::ql_status;
use crate::ffi::text::lend_text;
use crate::ffi::{ql_text, ql_vec3};
use crate::realm::{Hint, Marker};

/// Where an accepted quest's present stage is.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[non_exhaustive]
pub struct ql_marker {
    /// The size of this struct in bytes; see "Growth" atop the header.
    pub struct_size: size_t,
    /// The id of the thing or the site that it points at.
    pub target: *const c_char,
    /// The stage's task.
    pub text: ql_text,
    /// The quest.
    pub quest_id: i32,
    /// The area that its target is in.
    pub area: i32,
    /// Where its target now is.
    pub position: ql_vec3,
    /// Where to point a compass, in the player's own area: at the next portal, or else at the target.
    pub waypoint: ql_vec3,
    /// The id of the next portal on the way there, or null if the player can walk.
    pub portal: *const c_char,
}

/// Some markers.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[non_exhaustive]
pub struct ql_markers {
    /// The size of this struct in bytes; see "Growth" atop the header.
    pub struct_size: size_t,
    /// In order of their quests' ids.
    pub markers: *const *const ql_marker,
    /// How many markers.
    pub marker_count: size_t,
}

/// The next useful thing to do for a realm's quest: go to a position, and there perhaps make a choice.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[non_exhaustive]
pub struct ql_realm_hint {
    /// The size of this struct in bytes; see "Growth" atop the header.
    pub struct_size: size_t,
    /// It, as a sentence.
    pub text: ql_text,
    /// The id of the thing, the site or the portal to go to.
    pub target: *const c_char,
    /// The area that that is in. A hint leads no further than the next portal.
    pub area: i32,
    /// Where to go.
    pub position: ql_vec3,
    /// A spot in each region on the way there, without the first and the last. No lock is on it.
    pub way: *const ql_vec3,
    /// How many spots.
    pub way_count: size_t,
    /// The id of the choice to make with the target, or null if arriving is enough.
    pub choice: *const c_char,
}

fn lend_hint(store: &mut Store, hint: &Hint) -> ql_realm_hint {
    ql_realm_hint {
        struct_size: size_of::<ql_realm_hint>(),
        text: lend_text(store, &hint.text),
        target: store.text(&hint.target),
        area: hint.area as i32,
        position: hint.position.into(),
        way: store.list(&hint.way, |_, &spot| spot.into()),
        way_count: hint.way.len(),
        choice: store.optional_text(hint.choice.as_deref()),
    }
}

pub(super) fn lend_marker(store: &mut Store, marker: &Marker) -> ql_marker {
    ql_marker {
        struct_size: size_of::<ql_marker>(),
        target: store.text(&marker.target),
        text: lend_text(store, &marker.text),
        quest_id: marker.quest as i32,
        area: marker.area as i32,
        position: marker.position.into(),
        waypoint: marker.waypoint.into(),
        portal: store.optional_text(marker.portal.as_deref()),
    }
}

/// Lends a marker for each accepted quest, unless its stage is about something that the player carries.
#[unsafe(no_mangle)]
pub extern "C" fn ql_realm_get_markers(
    realm: *const ql_realm,
    loan: Option<&mut *mut ql_loan>,
    markers: Option<&mut *const ql_markers>,
) -> ql_status {
    answer(realm, loan, markers, "markers", |realm, reply| {
        let markers = realm.shared.peek(|realm| realm.markers())?;
        reply.lend(|store| ql_markers {
            struct_size: size_of::<ql_markers>(),
            markers: store.pointers(&markers, lend_marker),
            marker_count: markers.len(),
        })
    })
}

/// Lends the next thing to do for an accepted quest. Following hints finishes it. Asking changes nothing.
#[unsafe(no_mangle)]
pub extern "C" fn ql_realm_get_hint(
    realm: *const ql_realm,
    quest_id: i32,
    loan: Option<&mut *mut ql_loan>,
    hint: Option<&mut *const ql_realm_hint>,
) -> ql_status {
    answer(realm, loan, hint, "hint", |realm, reply| {
        let quest = unsigned(quest_id, "quest_id")?;
        let hint = realm.shared.peek(|realm| realm.hint(quest))??;
        reply.lend(|store| lend_hint(store, &hint))
    })
}

/// The same towards the quest's ending with this id, or with null towards any. It is `QL_UNSATISFIABLE` once that ending
/// is out of reach.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_realm_get_hint_towards(
    realm: *const ql_realm,
    quest_id: i32,
    ending: *const c_char,
    loan: Option<&mut *mut ql_loan>,
    hint: Option<&mut *const ql_realm_hint>,
) -> ql_status {
    answer(realm, loan, hint, "hint", |realm, reply| {
        let quest = unsigned(quest_id, "quest_id")?;
        // SAFETY: the header's rule for strings.
        let ending = unsafe { optional_text(ending, "ending") }?;
        let hint = realm.shared.peek(|realm| realm.hint_towards(quest, ending))??;
        reply.lend(|store| lend_hint(store, &hint))
    })
}
