//! Content packs.

use std::sync::{Arc, Mutex, PoisonError};

use godot::classes::{DirAccess, Engine, FileAccess};
use godot::prelude::*;
use questloom::ffi::*;

use crate::abi::{Handle, Outcome, bad_input, bytes, report};
use crate::arguments::{Content, Options, c_text, read_file};

/// More than any game stacks. It stops a pack that is its own base.
const MAX_LAYERS: usize = 64;

/// A pack's folders are searched this deep, which also ends a loop of links.
const MAX_DEPTH: usize = 8;

/// Content for maps and quests: biomes, props, stock, objectives, rules and text, laid over the built-in pack.
#[derive(GodotClass)]
#[class(tool, init, base = Resource)]
pub struct QuestloomPack {
    /// The pack that this one is laid over, or null for the built-in one.
    #[export]
    #[var(set)]
    base_pack: Option<Gd<QuestloomPack>>,
    /// A JSON file with what differs from the base.
    #[export(file = "*.json")]
    #[var(set)]
    file: GString,
    /// A folder whose JSON files, with those of the folders in it, are laid over that as one pack.
    #[export(dir)]
    #[var(set)]
    folder: GString,
    /// JSON text that is laid over that in turn.
    #[export(multiline)]
    #[var(set)]
    json: GString,
    opened: Mutex<Option<(Source, OpenPack)>>,
    base: Base<Resource>,
}

/// All that a pack was opened from: its base, and in the editor when its files were saved.
type Source = (*const ql_pack, u64);

/// A pack as the library has it.
#[derive(Clone, Default)]
pub struct OpenPack(Option<Arc<Handle<ql_pack>>>);

#[godot_api]
impl QuestloomPack {
    /// Lays a JSON file over `base`, or over the built-in pack.
    #[func]
    fn from_file(path: GString, #[opt(default = Content::default())] base: Content) -> Option<Gd<Self>> {
        report(|| Self::checked(base, |pack| pack.file = path))
    }

    /// Lays a folder of JSON files, such as one for each tale, over `base`, or over the built-in pack.
    #[func]
    fn from_folder(path: GString, #[opt(default = Content::default())] base: Content) -> Option<Gd<Self>> {
        report(|| Self::checked(base, |pack| pack.folder = path))
    }

    /// Lays a Dictionary or JSON text over `base`, or over the built-in pack.
    #[func]
    fn from_data(data: Options, #[opt(default = Content::default())] base: Content) -> Option<Gd<Self>> {
        report(|| {
            let json = GString::from(&*data.json()?.to_string_lossy());
            Self::checked(base, |pack| pack.json = json)
        })
    }

    /// What is wrong with the pack, or an empty string. It prints nothing.
    #[func]
    fn get_problem(&self) -> GString {
        self.open().err().map(|failure| (&failure.message).into()).unwrap_or_default()
    }

    /// A gettext template (.pot) with all that the pack and the addon's quest log can say to a player.
    #[func]
    fn export_texts(&self) -> GString {
        let texts = report(|| self.open().and_then(|pack| bytes(|out| ql_pack_export_texts(pack.raw(), out))));
        // A blank line ends the header of the addon's template, which the pack's has too.
        let own_words = include_str!("../project/addons/questloom/ui/words.pot").lines();
        let own_words: Vec<&str> = own_words.skip_while(|line| !line.is_empty()).collect();
        let join = |texts: PackedByteArray| format!("{}{}\n", texts.get_string_from_utf8(), own_words.join("\n"));
        texts.map(|texts| GString::from(&join(texts))).unwrap_or_default()
    }

    /// Sets `base_pack`.
    #[func]
    fn set_base_pack(&mut self, pack: Option<Gd<QuestloomPack>>) {
        self.base_pack = pack;
        self.change();
    }

    /// Sets `file`.
    #[func]
    fn set_file(&mut self, path: GString) {
        self.file = path;
        self.change();
    }

    /// Sets `folder`.
    #[func]
    fn set_folder(&mut self, path: GString) {
        self.folder = path;
        self.change();
    }

    /// Sets `json`.
    #[func]
    fn set_json(&mut self, json: GString) {
        self.json = json;
        self.change();
    }
}

impl QuestloomPack {
    pub fn open(&self) -> Outcome<OpenPack> {
        self.open_within(MAX_LAYERS)
    }

    /// A resource for a pack that came out of a save.
    pub fn around(handle: Handle<ql_pack>) -> Gd<Self> {
        let mut pack = Self::new_gd();
        pack.bind_mut().opened = Mutex::new(Some(((std::ptr::null(), 0), OpenPack(Some(handle.into())))));
        pack
    }

    fn open_within(&self, layers: usize) -> Outcome<OpenPack> {
        let layers = layers.checked_sub(1).ok_or_else(|| bad_input("base_pack: a pack is laid over itself"))?;
        let mut pack = self.base_pack.as_ref().map_or(Ok(OpenPack::default()), |it| it.bind().open_within(layers))?;
        let source = (pack.raw(), if Engine::singleton().is_editor_hint() { self.saved_times() } else { 0 });
        let mut opened = self.opened.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, pack)) = opened.as_ref().filter(|opened| opened.0 == source) {
            return Ok(pack.clone());
        }
        if !self.file.is_empty() {
            pack = pack.under(read_file(&self.file)?.as_slice()).map_err(|failure| failure.within(&self.file))?;
        }
        if !self.folder.is_empty() {
            pack = pack.under_folder(&self.folder)?;
        }
        if !self.json.is_empty() {
            pack = pack.under(self.json.to_string().as_bytes())?;
        }
        Ok(opened.insert((source, pack)).1.clone())
    }

    /// The sum of the times at which its files were saved, which changes when one of them does.
    fn saved_times(&self) -> u64 {
        let files = json_files_in(&self.folder, MAX_DEPTH).into_iter().chain([self.file.clone()]);
        files.filter(|file| FileAccess::file_exists(file)).map(|file| FileAccess::get_modified_time(&file)).sum()
    }

    fn checked(base: Content, set_up: impl FnOnce(&mut Self)) -> Outcome<Gd<Self>> {
        let mut pack = Self::new_gd();
        pack.bind_mut().base_pack = base.0;
        set_up(&mut pack.bind_mut());
        pack.bind().open()?;
        Ok(pack)
    }

    fn change(&mut self) {
        self.opened = Mutex::default();
        self.base_mut().emit_changed();
    }
}

impl OpenPack {
    pub fn raw(&self) -> *const ql_pack {
        self.0.as_ref().map_or(std::ptr::null(), |handle| handle.raw)
    }

    fn under(&self, json: &[u8]) -> Outcome<Self> {
        // SAFETY: the bytes outlive the call.
        Self::made_by(|out| unsafe { ql_pack_create(self.raw(), json.as_ptr().cast(), json.len(), out) })
    }

    fn under_folder(&self, folder: &GString) -> Outcome<Self> {
        let mut contents = Vec::new();
        for path in json_files_in(folder, MAX_DEPTH) {
            contents.push((c_text(&path), read_file(&path)?));
        }
        if contents.is_empty() {
            return Err(bad_input(format!("{folder}: there is no such folder, or it has no .json file")));
        }
        let files: Vec<ql_file> = (contents.iter())
            .map(|(name, bytes)| ql_file { name: name.as_ptr(), bytes: bytes.as_slice().as_ptr(), size: bytes.len() })
            .collect();
        // SAFETY: the names and the bytes outlive the call.
        Self::made_by(|out| unsafe { ql_pack_create_from_files(self.raw(), files.as_ptr(), files.len(), out) })
    }

    fn made_by(create: impl FnOnce(Option<&mut *mut ql_pack>) -> ql_status) -> Outcome<Self> {
        let pack = Handle::new(ql_pack_free, create)?;
        crate::notes::warn(pack.raw, ql_pack_get_notes);
        Ok(Self(Some(pack.into())))
    }
}

/// The paths of the JSON files in a folder and in those below it, down to some depth.
fn json_files_in(folder: &GString, depth: usize) -> Vec<GString> {
    let Some(listing) = Some(folder).filter(|folder| !folder.is_empty()).and_then(DirAccess::open) else {
        return Vec::new();
    };
    let names = listing.get_files();
    let is_json = |name: &&GString| name.to_lower().ends_with(".json");
    let mut files: Vec<GString> = names.as_slice().iter().filter(is_json).map(|name| folder.path_join(name)).collect();
    for name in listing.get_directories().as_slice().iter().filter(|_| depth > 0) {
        files.extend(json_files_in(&folder.path_join(name), depth - 1));
    }
    files
}
