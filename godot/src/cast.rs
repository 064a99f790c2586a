//! Making characters and encounters.

use std::ffi::CStr;

use godot::prelude::*;
use questloom::ffi::*;

use crate::abi::{Handle, Outcome, attempt, check, get, raw};
use crate::arguments::Content;
use crate::map::QuestloomMap;
use crate::pack::OpenPack;
use crate::records::{QuestloomCharacter, QuestloomEncounters};

#[godot_api(secondary)]
impl QuestloomEncounters {
    /// Checks each encounter's biome, threat and ground, with none of the logic that placed it.
    #[func]
    fn validate(&self, map: Gd<QuestloomMap>, #[opt(default = Content::default())] pack: Content) -> bool {
        attempt(|| check(ql_encounters_validate(raw(&self.lender), map.bind().handle.raw, pack.open()?.raw())))
    }
}

pub fn generate(seed: u64, options: &CStr, pack: &OpenPack) -> Outcome<Gd<QuestloomCharacter>> {
    // SAFETY: the options outlive the call, and the character is held while it is copied.
    unsafe {
        let handle =
            Handle::new(ql_character_free, |out| ql_character_generate(seed, options.as_ptr(), pack.raw(), out))?;
        Ok(QuestloomCharacter::read(&get(|out| ql_character_get_info(handle.raw, out))?))
    }
}

pub fn place(map: *const ql_map, seed: u64, options: &CStr, pack: &OpenPack) -> Outcome<Gd<QuestloomEncounters>> {
    // SAFETY: the options outlive the call, and the lender is held.
    unsafe {
        let handle =
            Handle::new(ql_encounters_free, |out| ql_encounters_place(map, seed, options.as_ptr(), pack.raw(), out))?;
        let (info, lender) = handle.lend(ql_encounters_get_info)?;
        Ok(QuestloomEncounters::read(&info, &lender))
    }
}
