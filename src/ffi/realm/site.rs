//! Sites and factions.

use libc::{c_char, size_t};

use super::loan::answer;
use super::{ql_loan, ql_realm};
use crate::ffi::boundary::loan::Store;
use crate::ffi::boundary::status::ql_status;
use crate::ffi::text::lend_text;
use crate::ffi::{ql_text, ql_vec3};
use crate::realm::{Faction, Site};

/// A named spot: a town, a camp, a ruin, a room, or a stretch of country.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[non_exhaustive]
pub struct ql_site {
    /// The size of this struct in bytes; see "Growth" atop the header.
    pub struct_size: size_t,
    /// What the game calls it. No thing has the same id.
    pub id: *const c_char,
    /// One of the pack's sites or landmarks, as "camp"; or for a region's own site, "country", "room" or "island".
    pub kind: *const c_char,
    /// What the player is told that it is called.
    pub name: ql_text,
    /// The area that it is in.
    pub area: i32,
    /// The region that it is in.
    pub region: i32,
    /// Its middle, which can be walked to.
    pub position: ql_vec3,
    /// How near to its middle the player must come to be there. Unit: metres.
    pub radius: f32,
}

/// Some sites.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[non_exhaustive]
pub struct ql_sites {
    /// The size of this struct in bytes; see "Growth" atop the header.
    pub struct_size: size_t,
    /// Each region has one of its own, which comes before its others.
    pub sites: *const *const ql_site,
    /// How many sites.
    pub site_count: size_t,
}

/// People who stand together.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[non_exhaustive]
pub struct ql_faction {
    /// The size of this struct in bytes; see "Growth" atop the header.
    pub struct_size: size_t,
    /// What the game calls it.
    pub id: *const c_char,
    /// What the player is told that it is called.
    pub name: ql_text,
    /// What it thinks of the player, from -100 to 100. Quests for its people raise that, and killing them lowers it.
    pub standing: i32,
}

/// Some factions.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[non_exhaustive]
pub struct ql_factions {
    /// The size of this struct in bytes; see "Growth" atop the header.
    pub struct_size: size_t,
    /// Always in the same order.
    pub factions: *const *const ql_faction,
    /// How many factions.
    pub faction_count: size_t,
}

fn lend_site(store: &mut Store, site: &Site) -> ql_site {
    ql_site {
        struct_size: size_of::<ql_site>(),
        id: store.text(&site.id),
        kind: store.text(&site.kind),
        name: lend_text(store, &site.name),
        area: site.area as i32,
        region: site.region as i32,
        position: site.position.into(),
        radius: site.radius,
    }
}

fn lend_faction(store: &mut Store, faction: &Faction) -> ql_faction {
    ql_faction {
        struct_size: size_of::<ql_faction>(),
        id: store.text(&faction.id),
        name: lend_text(store, &faction.name),
        standing: faction.standing,
    }
}

/// Lends every site of the areas that are made.
#[unsafe(no_mangle)]
pub extern "C" fn ql_realm_get_sites(
    realm: *const ql_realm,
    loan: Option<&mut *mut ql_loan>,
    sites: Option<&mut *const ql_sites>,
) -> ql_status {
    answer(realm, loan, sites, "sites", |realm, reply| {
        realm.shared.peek(|realm| {
            reply.lend(|store| ql_sites {
                struct_size: size_of::<ql_sites>(),
                sites: store.pointers(realm.sites(), lend_site),
                site_count: realm.sites().len(),
            })
        })?
    })
}

/// Lends the factions, with what each now thinks of the player.
#[unsafe(no_mangle)]
pub extern "C" fn ql_realm_get_factions(
    realm: *const ql_realm,
    loan: Option<&mut *mut ql_loan>,
    factions: Option<&mut *const ql_factions>,
) -> ql_status {
    answer(realm, loan, factions, "factions", |realm, reply| {
        let factions = realm.shared.peek(|realm| realm.factions())?;
        reply.lend(|store| ql_factions {
            struct_size: size_of::<ql_factions>(),
            factions: store.pointers(&factions, lend_faction),
            faction_count: factions.len(),
        })
    })
}
