//! Making, saving and loading a realm.

use libc::{c_char, c_void, size_t};

use crate::ffi::boundary::arguments::{self, array, required};
use crate::ffi::boundary::handles::{self, Object};
use crate::ffi::boundary::loan::Loan;
use crate::ffi::boundary::shared::Shared;
use crate::ffi::boundary::status::{Outcome, guard, ql_status};
use crate::ffi::bytes::deliver_bytes;
use crate::ffi::library::context;
use crate::ffi::map::MapRequest;
use crate::ffi::{ql_bytes, ql_pack, ql_strings};
use crate::realm::{Realm, RealmOptions};
use crate::{Context, Options};

/// Maps, the sites and things on them, and the quests that are about those. The same seed and the same calls give the
/// same game.
pub struct ql_realm {
    pub(super) shared: Shared<Realm>,
    pub(super) notes: Loan<ql_strings>,
    pub(super) ruled_out: Loan<ql_strings>,
}

impl Object for ql_realm {
    const NAME: &'static str = "ql_realm";
}

pub(super) fn realm_handle(realm: Realm) -> *mut ql_realm {
    handles::insert(ql_realm { shared: Shared::new("realm", realm), notes: Loan::new(), ruled_out: Loan::new() })
}

/// The arguments that say which realm to make.
pub(super) struct RealmRequest<'a> {
    map: MapRequest<'a>,
    options: RealmOptions,
}

impl<'a> RealmRequest<'a> {
    /// # Safety
    /// The header's rule for strings.
    pub unsafe fn read(
        kind: *const c_char,
        file: Option<&'a [u8]>,
        seed: u64,
        map_options: *const c_char,
        options: *const c_char,
        pack: *const ql_pack,
    ) -> Outcome<Self> {
        // SAFETY: as this function asks.
        let map = unsafe { MapRequest::read(kind, file, seed, map_options, pack) }?;
        // SAFETY: as this function asks.
        let options = Options::from_json(unsafe { arguments::options(options) }?)?;
        Ok(Self { map, options })
    }

    /// The same request with a copy of its file, which a job can keep.
    pub fn into_owned(self) -> Outcome<RealmRequest<'static>> {
        Ok(RealmRequest { map: self.map.into_owned()?, options: self.options })
    }

    pub fn generate(&self, context: &Context) -> Outcome<Realm> {
        self.map.generate_realm(&self.options, context)
    }
}

/// The body of every call that makes a realm: checks the output, runs `make`, and writes a handle to the result.
fn deliver_realm(realm: Option<&mut *mut ql_realm>, make: impl FnOnce(&Context) -> Outcome<Realm>) -> ql_status {
    guard(|| {
        let realm = required(realm, "realm")?;
        *realm = realm_handle(make(&context()?)?);
        Ok(())
    })
}

/// Generates a map, peoples it, and has offers waiting near the player. The kind is "terrain", "world", "islands" or
/// "dungeon". `map_options` are those of that kind, and `options` those of "realm".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_realm_generate(
    kind: *const c_char,
    seed: u64,
    map_options: *const c_char,
    options: *const c_char,
    pack: *const ql_pack,
    realm: Option<&mut *mut ql_realm>,
) -> ql_status {
    deliver_realm(realm, |context| {
        // SAFETY: the header's rule for strings.
        unsafe { RealmRequest::read(kind, None, seed, map_options, options, pack) }?.generate(context)
    })
}

/// The same on a map from the bytes of a file. The kind is "heightmap" (grey PNG or .r16), "grid" (CSV) or "graph" (JSON).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_realm_import(
    kind: *const c_char,
    file: *const c_void,
    size: size_t,
    seed: u64,
    map_options: *const c_char,
    options: *const c_char,
    pack: *const ql_pack,
    realm: Option<&mut *mut ql_realm>,
) -> ql_status {
    deliver_realm(realm, |context| {
        // SAFETY: the header's rule for arrays.
        let file = unsafe { array(file.cast::<u8>(), size, "file") }?;
        // SAFETY: the header's rule for strings.
        unsafe { RealmRequest::read(kind, Some(file), seed, map_options, options, pack) }?.generate(context)
    })
}

/// Saves all of a realm, with its pack and the events that were not yet taken. A generated map is saved as its seed.
#[unsafe(no_mangle)]
pub extern "C" fn ql_realm_save(realm: *const ql_realm, bytes: Option<&mut *mut ql_bytes>) -> ql_status {
    deliver_bytes(bytes, || Ok(handles::get(realm)?.shared.snapshot()?.save()?))
}

/// Makes a realm from a save of this or any earlier version. It makes the map again, and so takes about as long as
/// generating. A save that is cut, damaged or newer is `QL_INVALID_INPUT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_realm_load(
    save: *const c_void,
    size: size_t,
    realm: Option<&mut *mut ql_realm>,
) -> ql_status {
    deliver_realm(realm, |context| {
        // SAFETY: the header's rule for arrays.
        let save = unsafe { array(save.cast::<u8>(), size, "save") }?;
        Ok(Realm::load(save, context)?)
    })
}

/// Frees a realm.
#[unsafe(no_mangle)]
pub extern "C" fn ql_realm_free(realm: *mut ql_realm) -> ql_status {
    handles::free(realm)
}

/// Makes a handle to a realm's pack, which has the models of its things. A loaded realm has the one that it was saved with.
#[unsafe(no_mangle)]
pub extern "C" fn ql_realm_create_pack(realm: *const ql_realm, pack: Option<&mut *mut ql_pack>) -> ql_status {
    guard(|| {
        let realm = handles::get(realm)?.shared.snapshot()?;
        let pack = required(pack, "pack")?;
        *pack = crate::ffi::pack::pack_handle(realm.pack().clone());
        Ok(())
    })
}
