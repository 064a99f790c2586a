//! What the game does to a realm by no deed of the player's.

use std::mem::MaybeUninit;

use libc::{c_char, size_t};

use super::play::change;
use super::{ql_realm, ql_realm_thing_kind};
use crate::Options;
use crate::base::error::Result;
use crate::ffi::boundary::arguments::{self, enum_value, optional_text, required, text, unsigned};
use crate::ffi::boundary::growable::{self, Growable};
use crate::ffi::boundary::handles;
use crate::ffi::boundary::status::{guard, ql_status};
use crate::ffi::library::context;
use crate::ffi::ql_vec3;
use crate::realm::{NewThing, ThingKind};

/// A thing of the game's own. Make it with `QL_INIT`, and set at least its id, kind and role, and a position or a holder.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[non_exhaustive]
pub struct ql_new_thing {
    /// The size of this struct in bytes; see "Growth" atop the header.
    pub struct_size: size_t,
    /// An id that nothing in the realm has.
    pub id: *const c_char,
    /// Any word. If it is one of the pack's roles or targets, quests treat the thing as they do others of that role.
    pub role: *const c_char,
    /// What sort of thing it is.
    pub kind: MaybeUninit<ql_realm_thing_kind>,
    /// The area that it is in.
    pub area: i32,
    /// Where it stands, unless it has a holder.
    pub position: ql_vec3,
    /// Its turn about the y axis. Unit: radians.
    pub facing: f32,
    /// What to call it, or null for its id.
    pub name: *const c_char,
    /// For an item, the id of whoever carries it; or null.
    pub holder: *const c_char,
    /// How strong it is. With 0 it is its role's level, or else 1.
    pub level: i32,
}

// SAFETY: it is `repr(C)`, opens with its size, and any bytes are valid for each of its fields.
unsafe impl Growable for ql_new_thing {}

/// Zeros, with the size set.
impl Default for ql_new_thing {
    fn default() -> Self {
        // SAFETY: any bytes are valid for each field.
        Self { struct_size: size_of::<Self>(), ..unsafe { std::mem::zeroed() } }
    }
}

/// # Safety
/// The header's rules for strings and for structs that grow.
unsafe fn read_new_thing(source: *const ql_new_thing) -> Result<NewThing> {
    // These are in the order of `ql_realm_thing_kind`.
    let kinds = [ThingKind::Person, ThingKind::Creature, ThingKind::Item, ThingKind::Fixture];
    // SAFETY: as this function asks.
    unsafe {
        let source = growable::input(source, "thing")?;
        Ok(NewThing {
            id: text(source.id, "thing.id")?.to_owned(),
            role: text(source.role, "thing.role")?.into(),
            kind: enum_value(source.kind, &kinds, "thing.kind")?,
            area: unsigned(source.area, "thing.area")?,
            position: source.position.into(),
            facing: source.facing,
            name: optional_text(source.name, "thing.name")?.unwrap_or_default().to_owned(),
            holder: optional_text(source.holder, "thing.holder")?.map(String::from),
            level: unsigned(source.level, "thing.level")?,
        })
    }
}

/// Says that a thing now stands here, turned by `facing` radians about the y axis. One that had a holder has been dropped.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_realm_put(
    realm: *mut ql_realm,
    thing: *const c_char,
    area: i32,
    position: ql_vec3,
    facing: f32,
) -> ql_status {
    change(realm, |realm| {
        // SAFETY: the header's rule for strings.
        let thing = unsafe { text(thing, "thing") }?;
        realm.put(thing, unsigned(area, "area")?, position.into(), facing)
    })
}

/// Says that an item has come into someone's hands by no deed of the player's, as when it is stolen from them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_realm_hand(realm: *mut ql_realm, item: *const c_char, holder: *const c_char) -> ql_status {
    // SAFETY: the header's rule for strings.
    change(realm, |realm| unsafe { realm.hand(text(item, "item")?, text(holder, "holder")?) })
}

/// Says that a thing has gained or lost one of the pack's statuses by no deed of the player's. "dead" is final.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_realm_set_status(
    realm: *mut ql_realm,
    thing: *const c_char,
    status: *const c_char,
    holds: bool,
) -> ql_status {
    // SAFETY: the header's rule for strings.
    change(realm, |realm| unsafe { realm.set_status(text(thing, "thing")?, text(status, "status")?, holds) })
}

/// Adds a thing of the game's own. Quests may be about it, and the clock never takes it away.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_realm_add(realm: *mut ql_realm, thing: *const ql_new_thing) -> ql_status {
    // SAFETY: the header's rules for strings and for structs that grow.
    change(realm, |realm| realm.add(&unsafe { read_new_thing(thing) }?))
}

/// Takes a thing out of the realm. What it carried is left on the ground.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_realm_remove(realm: *mut ql_realm, thing: *const c_char) -> ql_status {
    // SAFETY: the header's rule for strings.
    change(realm, |realm| realm.remove(unsafe { text(thing, "thing") }?))
}

/// Says that the way between two positions has been shut for good, or opened or newly made. They must lie in two regions,
/// as the two banks of a bridge do. Do not report a door that will open again.
#[unsafe(no_mangle)]
pub extern "C" fn ql_realm_set_way(
    realm: *mut ql_realm,
    area: i32,
    from: ql_vec3,
    to: ql_vec3,
    is_open: bool,
) -> ql_status {
    change(realm, |realm| realm.set_way(unsigned(area, "area")?, from.into(), to.into(), is_open))
}

/// Makes a route, an arc or a plot about the realm's things by the options of "quests", and offers it. Unless those say
/// where, it is given near the player.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_realm_ask(
    realm: *mut ql_realm,
    options: *const c_char,
    quest_id: Option<&mut i32>,
) -> ql_status {
    guard(|| {
        let realm = handles::get(realm)?;
        let quest_id = required(quest_id, "quest_id")?;
        // SAFETY: the header's rule for strings.
        let options = Options::from_json(unsafe { arguments::options(options) }?)?;
        let context = context()?;
        *quest_id = realm.shared.change(|realm| realm.ask(&options, &context))? as i32;
        Ok(())
    })
}

/// Offers one of the pack's tales by its id, near the player if it can be cast there and otherwise anywhere. With
/// `QL_UNSATISFIABLE`, the error names the role that stops it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_realm_offer_tale(
    realm: *mut ql_realm,
    tale: *const c_char,
    quest_id: Option<&mut i32>,
) -> ql_status {
    guard(|| {
        let realm = handles::get(realm)?;
        let quest_id = required(quest_id, "quest_id")?;
        // SAFETY: the header's rule for strings.
        let tale = unsafe { text(tale, "tale") }?;
        let context = context()?;
        *quest_id = realm.shared.change(|realm| realm.offer_tale(tale, &context))? as i32;
        Ok(())
    })
}
