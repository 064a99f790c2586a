//! Content packs.

use godot::prelude::*;
use questloom::ffi::*;

use crate::abi::{Handle, Outcome, report};
use crate::arguments::{Content, Options, read_file};

/// Content for maps and quests: biomes, props, stock, objectives and text, laid over the built-in pack.
#[derive(GodotClass)]
#[class(no_init)]
pub struct QuestloomPack {
    pub handle: Handle<ql_pack>,
}

#[godot_api]
impl QuestloomPack {
    /// Lays a JSON file over `base`, or over the built-in pack.
    #[func]
    fn from_file(path: GString, #[opt(default = Content::default())] base: Content) -> Option<Gd<Self>> {
        report(|| Self::create(read_file(&path)?.as_slice(), &base).map_err(|failure| failure.within(&path)))
    }

    /// Lays a Dictionary or JSON text over `base`, or over the built-in pack.
    #[func]
    fn from_data(data: Options, #[opt(default = Content::default())] base: Content) -> Option<Gd<Self>> {
        report(|| Self::create(data.json()?.as_bytes(), &base))
    }

    fn create(json: &[u8], base: &Content) -> Outcome<Gd<Self>> {
        // SAFETY: the bytes outlive the call.
        let create = |out: Option<&mut _>| unsafe { ql_pack_create(base.raw(), json.as_ptr().cast(), json.len(), out) };
        Ok(Gd::from_object(Self { handle: Handle::new(ql_pack_free, create)? }))
    }
}
