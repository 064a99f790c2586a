//! Making, saving and checking a realm.

mod changes;
mod play;
mod questions;

use std::cell::RefCell;
use std::ffi::c_char;

use godot::prelude::*;
use questloom::ffi::*;

use crate::abi::{Handle, Lender, Outcome, attempt, bytes, check, get, get_growable, hexadecimal, names, report};
use crate::arguments::{self, Content, Options, c_text, read_file};
use crate::job::QuestloomJob;
use crate::map::QuestloomMap;
use crate::notes;

/// A peopled map with quests in it. Tell it what the player does, and take its events.
///
/// The same seed and the same calls give the same game. A call that is refused changes nothing. What it gives is a copy,
/// which stays as it is. A QuestloomRealm3D shows one in a scene.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomRealm {
    handle: Handle<ql_realm>,
    /// By area, the map if it has been asked for.
    maps: RefCell<Vec<Option<Gd<QuestloomMap>>>>,
    /// The seed that it was made with.
    #[var(no_set)]
    seed: i64,
}

/// The arguments that say which realm to make.
struct Recipe {
    kind: GString,
    seed: Variant,
    map_options: Options,
    options: Options,
    pack: Content,
}

/// A call of the ABI that makes a realm, or a job for one, from a seed.
type Generate<T> = unsafe extern "C" fn(
    *const c_char,
    u64,
    *const c_char,
    *const c_char,
    *const ql_pack,
    Option<&mut *mut T>,
) -> ql_status;

/// The same from a file.
type Import<T> = unsafe extern "C" fn(
    *const c_char,
    *const std::ffi::c_void,
    usize,
    u64,
    *const c_char,
    *const c_char,
    *const ql_pack,
    Option<&mut *mut T>,
) -> ql_status;

#[godot_api]
impl QuestloomRealm {
    /// Generates a map, peoples it, and has offers waiting near the player. The kind is "terrain", "world", "islands" or
    /// "dungeon". `map_options` are those of that kind, and `options` those of "realm".
    #[func]
    fn generate(
        kind: GString,
        seed: Variant,
        #[opt(default = Options::default())] map_options: Options,
        #[opt(default = Options::default())] options: Options,
        #[opt(default = Content::default())] pack: Content,
    ) -> Option<Gd<Self>> {
        let recipe = Recipe { kind, seed, map_options, options, pack };
        report(|| Self::around(recipe.generate(ql_realm_generate, ql_realm_free)?))
    }

    /// Does as `generate()` on another thread. Await the job's `finished` for the realm.
    #[func]
    fn generate_async(
        kind: GString,
        seed: Variant,
        #[opt(default = Options::default())] map_options: Options,
        #[opt(default = Options::default())] options: Options,
        #[opt(default = Content::default())] pack: Content,
    ) -> Gd<QuestloomJob> {
        let recipe = Recipe { kind, seed, map_options, options, pack };
        Self::start(|| recipe.generate(ql_job_generate_realm, ql_job_free))
    }

    /// Makes a realm on a map from a file. The kind is "heightmap" (grey PNG or .r16), "grid" (CSV) or "graph" (JSON).
    #[func]
    fn from_file(
        kind: GString,
        path: GString,
        seed: Variant,
        #[opt(default = Options::default())] map_options: Options,
        #[opt(default = Options::default())] options: Options,
        #[opt(default = Content::default())] pack: Content,
    ) -> Option<Gd<Self>> {
        let recipe = Recipe { kind, seed, map_options, options, pack };
        report(|| Self::around(recipe.import(&path, ql_realm_import, ql_realm_free)?))
    }

    /// Does as `from_file()` on another thread.
    #[func]
    fn from_file_async(
        kind: GString,
        path: GString,
        seed: Variant,
        #[opt(default = Options::default())] map_options: Options,
        #[opt(default = Options::default())] options: Options,
        #[opt(default = Content::default())] pack: Content,
    ) -> Gd<QuestloomJob> {
        let recipe = Recipe { kind, seed, map_options, options, pack };
        Self::start(|| recipe.import(&path, ql_job_import_realm, ql_job_free))
    }

    /// Goes on from a save, which needs no pack. It makes the map again, and so takes about as long as `generate()`.
    #[func]
    fn from_save(save: PackedByteArray) -> Option<Gd<Self>> {
        // SAFETY: the bytes outlive the call.
        let load = |out: Option<&mut _>| unsafe { ql_realm_load(save.as_slice().as_ptr().cast(), save.len(), out) };
        report(|| Self::around(Handle::new(ql_realm_free, load)?))
    }

    /// Does as `from_save()` on another thread.
    #[func]
    fn from_save_async(save: PackedByteArray) -> Gd<QuestloomJob> {
        // SAFETY: the bytes outlive the call.
        let load = |out: Option<&mut _>| unsafe { ql_job_load_realm(save.as_slice().as_ptr().cast(), save.len(), out) };
        Self::start(|| Handle::new(ql_job_free, load))
    }

    /// All of it as bytes, with its pack and the events that were not yet taken.
    #[func]
    fn save(&self) -> PackedByteArray {
        report(|| bytes(|out| ql_realm_save(self.handle.raw, out))).unwrap_or_default()
    }

    /// Its pack, which has the models of its things. A loaded realm has the one that it was saved with.
    #[func]
    fn get_pack(&self) -> Option<Gd<crate::pack::QuestloomPack>> {
        let pack = report(|| Handle::new(ql_pack_free, |out| ql_realm_create_pack(self.handle.raw, out)));
        pack.map(crate::pack::QuestloomPack::around)
    }

    /// The seconds on the game's clock.
    #[func]
    fn get_time(&self) -> f64 {
        report(|| info_of(&self.handle)).map_or(0.0, |info| info.time)
    }

    /// The tales that the option `verbs` rules out, as "plot.rescue", "arc.fever" or "route.gather".
    #[func]
    fn get_ruled_out(&self) -> Array<StringName> {
        let tales = report(|| get(|out| ql_realm_get_ruled_out(self.handle.raw, out)));
        // SAFETY: the realm is held.
        tales.map(|tales| unsafe { names(tales) }).unwrap_or_default()
    }

    /// What was guessed about the map, and what the options rule out. Those about the map were pushed as warnings.
    #[func]
    fn get_notes(&self) -> PackedStringArray {
        notes::read(self.handle.raw, ql_realm_get_notes).into_iter().collect()
    }

    /// A hash with which two machines can check that they are playing the same game.
    #[func]
    fn get_checksum(&self) -> GString {
        let checksum = report(|| get(|out| ql_realm_get_checksum(self.handle.raw, out)));
        checksum.map(hexadecimal).unwrap_or_default()
    }

    /// Checks that things stand where they can be walked to, and that hints finish every accepted quest.
    #[func]
    fn validate(&self) -> bool {
        attempt(|| check(ql_realm_validate(self.handle.raw)))
    }
}

impl QuestloomRealm {
    fn start(create: impl FnOnce() -> Outcome<Handle<ql_job>>) -> Gd<QuestloomJob> {
        let take = |job| Ok(Self::around(Handle::new(ql_realm_free, |out| ql_job_take_realm(job, out))?)?.to_variant());
        QuestloomJob::start(create, take)
    }

    fn around(handle: Handle<ql_realm>) -> Outcome<Gd<Self>> {
        let info = info_of(&handle)?;
        let maps = RefCell::new(vec![None; info.area_count as usize]);
        let realm = Self { handle, maps, seed: info.seed as i64 };
        // This pushes the first map's notes as warnings.
        realm.map_of(0)?;
        Ok(Gd::from_object(realm))
    }

    /// An area's map, which is the same object each time.
    fn map_of(&self, area: i32) -> Outcome<Gd<QuestloomMap>> {
        if let Some(Some(map)) = self.maps.borrow().get(area as usize) {
            return Ok(map.clone());
        }
        let map =
            QuestloomMap::around(Handle::new(ql_map_free, |out| ql_realm_create_map(self.handle.raw, area, out))?)?;
        self.maps.borrow_mut()[area as usize] = Some(map.clone());
        Ok(map)
    }

    /// Makes a call that lends an answer, and has `read` copy that. It is `None` if the call has nothing to lend.
    fn borrow<Lent, T>(
        &self,
        call: impl FnOnce(*mut ql_realm, Option<&mut *mut ql_loan>, Option<&mut *const Lent>) -> ql_status,
        read: impl FnOnce(&Lent, &Lender) -> T,
    ) -> Outcome<Option<T>> {
        let mut lent = std::ptr::null();
        let loan = Handle::new(ql_loan_free, |loan| call(self.handle.raw, loan, Some(&mut lent)))?;
        // SAFETY: the loan is held.
        let Some(lent) = (unsafe { lent.as_ref() }) else { return Ok(None) };
        let lender: Lender = std::sync::Arc::new(loan);
        Ok(Some(read(lent, &lender)))
    }
}

impl Recipe {
    fn generate<T>(&self, call: Generate<T>, free: extern "C" fn(*mut T) -> ql_status) -> Outcome<Handle<T>> {
        // SAFETY: the strings outlive the call.
        self.make(free, |kind, seed, map_options, options, pack, out| unsafe {
            call(kind, seed, map_options, options, pack, out)
        })
    }

    fn import<T>(
        &self,
        path: &GString,
        call: Import<T>,
        free: extern "C" fn(*mut T) -> ql_status,
    ) -> Outcome<Handle<T>> {
        let file = read_file(path)?;
        // SAFETY: the strings and the bytes outlive the call.
        let made = self.make(free, |kind, seed, map_options, options, pack, out| unsafe {
            call(kind, file.as_slice().as_ptr().cast(), file.len(), seed, map_options, options, pack, out)
        });
        made.map_err(|failure| failure.within(path))
    }

    fn make<T>(
        &self,
        free: extern "C" fn(*mut T) -> ql_status,
        call: impl FnOnce(
            *const c_char,
            u64,
            *const c_char,
            *const c_char,
            *const ql_pack,
            Option<&mut *mut T>,
        ) -> ql_status,
    ) -> Outcome<Handle<T>> {
        let kind = c_text(&self.kind);
        let seed = arguments::seed(&self.seed)?;
        let map_options = self.map_options.json()?;
        let options = self.options.json()?;
        let pack = self.pack.open()?;
        Handle::new(free, |out| call(kind.as_ptr(), seed, map_options.as_ptr(), options.as_ptr(), pack.raw(), out))
    }
}

fn info_of(realm: &Handle<ql_realm>) -> Outcome<ql_realm_info> {
    // SAFETY: the struct has its size set.
    get_growable(|out| unsafe { ql_realm_get_info(realm.raw, out) })
}
