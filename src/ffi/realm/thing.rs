//! People, creatures, items and fixtures.

use libc::{c_char, size_t};

use super::loan::{Reply, answer};
use super::{ql_loan, ql_realm};
use crate::execution::memory;
use crate::ffi::boundary::arguments::{text, unsigned};
use crate::ffi::boundary::loan::Store;
use crate::ffi::boundary::status::{Outcome, ql_status};
use crate::ffi::cast::lend_character;
use crate::ffi::entity::lend_strings;
use crate::ffi::text::lend_text;
use crate::ffi::{NO_INDEX, ql_character_info, ql_strings, ql_text, ql_vec3};
use crate::realm::{Thing, ThingKind};

/// The most that one thing of a list takes while it is lent, with its copy and the parts of its name. In a world
/// it is about 3,000.
const BYTES_PER_THING: u64 = 4000;

/// What sort of thing a realm's thing is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
#[non_exhaustive]
pub enum ql_realm_thing_kind {
    /// Someone who can be talked to.
    QL_REALM_THING_PERSON = 0,
    /// A beast, a monster or a nameless foe.
    QL_REALM_THING_CREATURE = 1,
    /// Something that can be carried.
    QL_REALM_THING_ITEM = 2,
    /// Something that stays where it is, such as a shrine or a door.
    QL_REALM_THING_FIXTURE = 3,
}

/// A person, a creature, an item or a fixture of a realm, as it was at one moment.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[non_exhaustive]
pub struct ql_realm_thing {
    /// The size of this struct in bytes; see "Growth" atop the header.
    pub struct_size: size_t,
    /// What the game calls it, for as long as it exists.
    pub id: *const c_char,
    /// Which model to show, as "smith", "wolf" or "healing_herb".
    pub role: *const c_char,
    /// What the player is told that it is called. Nothing else that the realm has made has the same name.
    pub name: ql_text,
    /// What sort of thing it is.
    pub kind: ql_realm_thing_kind,
    /// The area that it is in.
    pub area: i32,
    /// The region that it is in.
    pub region: i32,
    /// Where it stands, or where its holder does.
    pub position: ql_vec3,
    /// Its turn about the y axis. With 0 it faces along z. Unit: radians.
    pub facing: f32,
    /// How strong it is.
    pub level: i32,
    /// The id of whoever carries it, which is "player" for the player; or null. A thing with a holder has no body to show.
    pub holder: *const c_char,
    /// The pack's statuses that it has, such as "dead", "captured", "following", "damaged" or "locked".
    pub statuses: ql_strings,
    /// Whether "dead" is among those.
    pub is_dead: bool,
    /// The id of the quest that it has on offer, or -1.
    pub offer_id: i32,
    /// The id of its faction, or null.
    pub faction: *const c_char,
    /// The id of the site that it comes from.
    pub home: *const c_char,
    /// What it shares with the rest of its pack, herd or patch; or null.
    pub group: *const c_char,
    /// The ancestry, class and abilities of a generated person; otherwise null.
    pub character: *const ql_character_info,
}

/// Some things of a realm.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[non_exhaustive]
pub struct ql_realm_things {
    /// The size of this struct in bytes; see "Growth" atop the header.
    pub struct_size: size_t,
    /// In the order that the call names.
    pub things: *const *const ql_realm_thing,
    /// How many things.
    pub thing_count: size_t,
}

pub(super) fn lend_thing(store: &mut Store, thing: &Thing) -> ql_realm_thing {
    ql_realm_thing {
        struct_size: size_of::<ql_realm_thing>(),
        id: store.text(&thing.id),
        role: store.text(&thing.role),
        name: lend_text(store, &thing.name),
        kind: match thing.kind {
            ThingKind::Person => ql_realm_thing_kind::QL_REALM_THING_PERSON,
            ThingKind::Creature => ql_realm_thing_kind::QL_REALM_THING_CREATURE,
            ThingKind::Item => ql_realm_thing_kind::QL_REALM_THING_ITEM,
            ThingKind::Fixture => ql_realm_thing_kind::QL_REALM_THING_FIXTURE,
        },
        area: thing.area as i32,
        region: thing.region as i32,
        position: thing.position.into(),
        facing: thing.facing,
        level: thing.level as i32,
        holder: store.optional_text(thing.holder.as_deref()),
        statuses: lend_strings(store, &thing.statuses),
        is_dead: thing.is("dead"),
        offer_id: thing.offer.map_or(NO_INDEX, |id| id as i32),
        faction: store.optional_text(thing.faction.as_deref()),
        home: store.text(&thing.home),
        group: store.optional_text(thing.group.as_deref()),
        character: store.list(&thing.character, lend_character),
    }
}

fn lend_things(reply: Reply<ql_realm_things>, things: &[Thing]) -> Outcome {
    let count = things.len();
    let _room = memory::reserve(format_args!("a list of {count} things"), BYTES_PER_THING * count as u64)?;
    reply.lend(|store| ql_realm_things {
        struct_size: size_of::<ql_realm_things>(),
        things: store.pointers(things, lend_thing),
        thing_count: count,
    })
}

/// Lends every thing but the player, with each holder before what they carry. A world has thousands.
#[unsafe(no_mangle)]
pub extern "C" fn ql_realm_get_things(
    realm: *const ql_realm,
    loan: Option<&mut *mut ql_loan>,
    things: Option<&mut *const ql_realm_things>,
) -> ql_status {
    answer(realm, loan, things, "things", |realm, reply| {
        lend_things(reply, &realm.shared.peek(|realm| realm.things())?)
    })
}

/// Lends the things that stand within `radius` metres of a position, the nearest first.
#[unsafe(no_mangle)]
pub extern "C" fn ql_realm_get_things_near(
    realm: *const ql_realm,
    area: i32,
    position: ql_vec3,
    radius: f32,
    loan: Option<&mut *mut ql_loan>,
    things: Option<&mut *const ql_realm_things>,
) -> ql_status {
    answer(realm, loan, things, "things", |realm, reply| {
        let area = unsigned(area, "area")?;
        lend_things(reply, &realm.shared.peek(|realm| realm.things_near(area, position.into(), radius))??)
    })
}

/// Lends what a person or a creature carries. With "player", that is the inventory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_realm_get_carried(
    realm: *const ql_realm,
    holder: *const c_char,
    loan: Option<&mut *mut ql_loan>,
    things: Option<&mut *const ql_realm_things>,
) -> ql_status {
    answer(realm, loan, things, "things", |realm, reply| {
        // SAFETY: the header's rule for strings.
        let holder = unsafe { text(holder, "holder") }?;
        lend_things(reply, &realm.shared.peek(|realm| realm.carried_by(holder))??)
    })
}

/// Lends the thing with this id. The player's is "player". One that has left the realm is `QL_NOT_FOUND`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_realm_get_thing(
    realm: *const ql_realm,
    id: *const c_char,
    loan: Option<&mut *mut ql_loan>,
    thing: Option<&mut *const ql_realm_thing>,
) -> ql_status {
    answer(realm, loan, thing, "thing", |realm, reply| {
        // SAFETY: the header's rule for strings.
        let id = unsafe { text(id, "id") }?;
        let thing = realm.shared.peek(|realm| realm.thing(id))??;
        reply.lend(|store| lend_thing(store, &thing))
    })
}
