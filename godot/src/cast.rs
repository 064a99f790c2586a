//! Characters and encounters, copied out for scripts to read.

use std::ffi::CStr;

use godot::prelude::*;
use questloom::ffi::*;

use crate::abi::{Handle, Outcome, attempt, check, get, list, name, text, vector};
use crate::arguments::Content;
use crate::map::QuestloomMap;
use crate::pack::OpenPack;
use crate::record::{constants, record};

record! {
    /// Someone to meet.
    QuestloomCharacter {
        /// The same wherever the same person appears, though their level may have changed.
        id: i32,
        /// Given name and surname.
        name: GString,
        /// The pack's ancestry.
        ancestry: StringName,
        /// The pack's class.
        class_id: StringName,
        /// From the ancestry, as "medium".
        size: StringName,
        /// From the ancestry.
        speed: i32,
        /// 1 to 20.
        level: i32,
        /// What they carry.
        coins: u32,
        /// Their scores, by the ABILITY constants.
        abilities: PackedInt32Array,
    }
}

constants! {
    QuestloomCharacter {
        /// Strength.
        ABILITY_STR = ql_ability::QL_ABILITY_STR,
        /// Dexterity.
        ABILITY_DEX = ql_ability::QL_ABILITY_DEX,
        /// Constitution.
        ABILITY_CON = ql_ability::QL_ABILITY_CON,
        /// Intelligence.
        ABILITY_INT = ql_ability::QL_ABILITY_INT,
        /// Wisdom.
        ABILITY_WIS = ql_ability::QL_ABILITY_WIS,
        /// Charisma.
        ABILITY_CHA = ql_ability::QL_ABILITY_CHA,
    }
}

record! {
    /// The encounters of a map.
    QuestloomEncounters {
        /// In order of id.
        placed: Array<Gd<QuestloomEncounter>>,
        /// By id, the kinds for which no place will do: true where the map lacks their biomes altogether.
        absent: Dictionary<StringName, bool>,
        ; handle: Handle<ql_encounters>
    }
}

#[godot_api]
impl QuestloomEncounters {
    /// Checks each encounter's biome, threat and ground, with none of the logic that placed it.
    #[func]
    fn validate(&self, map: Gd<QuestloomMap>, #[opt(default = Content::default())] pack: Content) -> bool {
        attempt(|| check(ql_encounters_validate(self.handle.raw, map.bind().handle.raw, pack.open()?.raw())))
    }
}

record! {
    /// Something to meet, and where.
    QuestloomEncounter {
        /// Its id in the pack.
        id: StringName,
        /// One of the FAMILY constants.
        family: i32,
        /// The id of its region.
        region: i32,
        /// On dry, walkable ground off the roads.
        position: Vector3,
    }
}

constants! {
    QuestloomEncounter {
        /// An animal that attacks.
        FAMILY_HOSTILE = ql_family::QL_FAMILY_HOSTILE,
        /// An animal that does not.
        FAMILY_HARMLESS = ql_family::QL_FAMILY_HARMLESS,
        /// A danger of land or weather.
        FAMILY_HAZARD = ql_family::QL_FAMILY_HAZARD,
        /// People and strange finds.
        FAMILY_SPECIAL = ql_family::QL_FAMILY_SPECIAL,
    }
}

/// # Safety
/// The loan has not ended.
pub unsafe fn character(lent: &ql_character_info) -> Gd<QuestloomCharacter> {
    // SAFETY: as this function asks.
    let (name, [ancestry, class_id, size]) =
        unsafe { (text(lent.name), [lent.ancestry, lent.class_id, lent.size].map(|id| name(id))) };
    let ql_character_info { id, speed, level, coins, abilities, .. } = *lent;
    Gd::from_object(QuestloomCharacter {
        id,
        name,
        ancestry,
        class_id,
        size,
        speed,
        level,
        coins,
        abilities: abilities.into(),
    })
}

pub fn generate(seed: u64, options: &CStr, pack: &OpenPack) -> Outcome<Gd<QuestloomCharacter>> {
    // SAFETY: the options outlive the call, and the character is held while it is copied.
    unsafe {
        let handle =
            Handle::new(ql_character_free, |out| ql_character_generate(seed, options.as_ptr(), pack.raw(), out))?;
        Ok(character(&get(|out| ql_character_get_info(handle.raw, out))?))
    }
}

pub fn place(map: *const ql_map, seed: u64, options: &CStr, pack: &OpenPack) -> Outcome<Gd<QuestloomEncounters>> {
    // SAFETY: the options outlive the call, and the encounters are held while they are copied.
    unsafe {
        let handle =
            Handle::new(ql_encounters_free, |out| ql_encounters_place(map, seed, options.as_ptr(), pack.raw(), out))?;
        let (info, mut absent) = (get(|out| ql_encounters_get_info(handle.raw, out))?, Dictionary::new());
        list(info.absent, info.absent_count).iter().for_each(|kind| absent.set(&name(kind.id), kind.lacks_biome));
        let encounter = |&ql_encounter { id, family, region, position }| QuestloomEncounter {
            id: name(id),
            family: family as i32,
            region,
            position: vector(position),
        };
        let placed = list(info.placed, info.placed_count).iter().map(encounter).map(Gd::from_object).collect();
        Ok(Gd::from_object(QuestloomEncounters { placed, absent, handle }))
    }
}
