//! Characters and encounters.

use libc::{c_char, size_t};

use super::boundary::arguments::{self, required};
use super::boundary::handles::{self, Object};
use super::boundary::loan::{Loan, Store};
use super::boundary::status::{guard, ql_status};
use super::pack::pack_of;
use super::{ql_map, ql_pack, ql_vec3};
use crate::cast::{Ability, Character, Encounters, Family};
use crate::{Options, Seed};

/// Someone to meet.
pub struct ql_character {
    character: Character,
    info: Loan<ql_character_info>,
}

impl Object for ql_character {
    const NAME: &'static str = "ql_character";
}

/// The encounters of a map.
pub struct ql_encounters {
    encounters: Encounters,
    info: Loan<ql_encounters_info>,
}

impl Object for ql_encounters {
    const NAME: &'static str = "ql_encounters";
}

/// What a character can be good at, and an index into their scores.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
pub enum ql_ability {
    /// Strength.
    QL_ABILITY_STR = 0,
    /// Dexterity.
    QL_ABILITY_DEX = 1,
    /// Constitution.
    QL_ABILITY_CON = 2,
    /// Intelligence.
    QL_ABILITY_INT = 3,
    /// Wisdom.
    QL_ABILITY_WIS = 4,
    /// Charisma.
    QL_ABILITY_CHA = 5,
}

impl From<Ability> for ql_ability {
    fn from(ability: Ability) -> Self {
        match ability {
            Ability::Str => Self::QL_ABILITY_STR,
            Ability::Dex => Self::QL_ABILITY_DEX,
            Ability::Con => Self::QL_ABILITY_CON,
            Ability::Int => Self::QL_ABILITY_INT,
            Ability::Wis => Self::QL_ABILITY_WIS,
            Ability::Cha => Self::QL_ABILITY_CHA,
        }
    }
}

/// Someone to meet.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_character_info {
    /// The same wherever the same person appears, though their level may have changed.
    pub id: i32,
    /// 1 to 20.
    pub level: i32,
    /// Given name and surname.
    pub name: *const c_char,
    /// The pack's ancestry.
    pub ancestry: *const c_char,
    /// The pack's class.
    pub class_id: *const c_char,
    /// From the ancestry, as "medium".
    pub size: *const c_char,
    /// From the ancestry.
    pub speed: i32,
    /// What they carry.
    pub coins: u32,
    /// Their scores, in the order of `ql_ability`.
    pub abilities: [i32; 6],
}

/// What sort of encounter it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
#[non_exhaustive]
pub enum ql_family {
    /// An animal that attacks.
    QL_FAMILY_HOSTILE = 0,
    /// An animal that does not.
    QL_FAMILY_HARMLESS = 1,
    /// A danger of land or weather.
    QL_FAMILY_HAZARD = 2,
    /// People and strange finds.
    QL_FAMILY_SPECIAL = 3,
}

/// Something to meet, and where.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_encounter {
    /// Its id in the pack.
    pub id: *const c_char,
    /// What sort it is.
    pub family: ql_family,
    /// Its region.
    pub region: i32,
    /// On dry, walkable ground off the roads. On a map without ground, its region's position.
    pub position: ql_vec3,
}

/// A kind of encounter that a map cannot have.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_absence {
    /// Its id in the pack.
    pub id: *const c_char,
    /// Whether the map lacks its biomes altogether. If not, they are all too settled, too safe or too deadly.
    pub lacks_biome: bool,
}

/// The encounters of a map: what was placed, and what could not be.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_encounters_info {
    /// In order of id.
    pub placed: *const ql_encounter,
    /// How many were placed.
    pub placed_count: size_t,
    /// The kinds for which no place will do.
    pub absent: *const ql_absence,
    /// How many kinds.
    pub absent_count: size_t,
}

pub(super) fn lend_character(store: &mut Store, character: &Character) -> ql_character_info {
    ql_character_info {
        id: character.id as i32,
        level: character.level.into(),
        name: store.text(&character.name),
        ancestry: store.text(&character.ancestry),
        class_id: store.text(&character.class),
        size: store.text(&character.size),
        speed: character.speed as i32,
        coins: character.coins,
        abilities: character.abilities.map(i32::from),
    }
}

fn lend_encounters(store: &mut Store, Encounters { placed, absent }: &Encounters) -> ql_encounters_info {
    ql_encounters_info {
        placed: store.list(placed, |store, encounter| ql_encounter {
            id: store.text(&encounter.id),
            family: match encounter.family {
                Family::Hostile => ql_family::QL_FAMILY_HOSTILE,
                Family::Harmless => ql_family::QL_FAMILY_HARMLESS,
                Family::Hazard => ql_family::QL_FAMILY_HAZARD,
                Family::Special => ql_family::QL_FAMILY_SPECIAL,
            },
            region: encounter.region as i32,
            position: encounter.position.into(),
        }),
        placed_count: placed.len(),
        absent: store
            .list(absent, |store, kind| ql_absence { id: store.text(&kind.id), lacks_biome: kind.lacks_biome }),
        absent_count: absent.len(),
    }
}

/// Generates a character, with the options of "character". The same seed at another level gives the same person.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_character_generate(
    seed: u64,
    options: *const c_char,
    pack: *const ql_pack,
    character: Option<&mut *mut ql_character>,
) -> ql_status {
    guard(|| {
        // SAFETY: the header's rule for strings.
        let options = Options::from_json(unsafe { arguments::options(options) }?)?;
        let character = required(character, "character")?;
        let generated = Character::generate(Seed(seed), &options, &pack_of(pack)?)?;
        *character = handles::insert(ql_character { character: generated, info: Loan::new() });
        Ok(())
    })
}

/// Frees a character.
#[unsafe(no_mangle)]
pub extern "C" fn ql_character_free(character: *mut ql_character) -> ql_status {
    handles::free(character)
}

/// Lends a character's name, abilities and the rest.
#[unsafe(no_mangle)]
pub extern "C" fn ql_character_get_info(
    character: *const ql_character,
    info: Option<&mut ql_character_info>,
) -> ql_status {
    guard(|| {
        let ql_character { character, info: loan } = &*handles::get(character)?;
        *required(info, "info")? = loan.get(|store| lend_character(store, character));
        Ok(())
    })
}

/// Places encounters in the wild parts of a map that the spawn leads to, with the options of "encounters".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_encounters_place(
    map: *const ql_map,
    seed: u64,
    options: *const c_char,
    pack: *const ql_pack,
    encounters: Option<&mut *mut ql_encounters>,
) -> ql_status {
    guard(|| {
        let map = handles::get(map)?;
        let encounters = required(encounters, "encounters")?;
        // SAFETY: the header's rule for strings.
        let options = Options::from_json(unsafe { arguments::options(options) }?)?;
        let placed = Encounters::place(&map.map, Seed(seed), &options, &pack_of(pack)?)?;
        *encounters = handles::insert(ql_encounters { encounters: placed, info: Loan::new() });
        Ok(())
    })
}

/// Frees encounters.
#[unsafe(no_mangle)]
pub extern "C" fn ql_encounters_free(encounters: *mut ql_encounters) -> ql_status {
    handles::free(encounters)
}

/// Lends the encounters, and the kinds that the map cannot have.
#[unsafe(no_mangle)]
pub extern "C" fn ql_encounters_get_info(
    encounters: *const ql_encounters,
    info: Option<&mut ql_encounters_info>,
) -> ql_status {
    guard(|| {
        let ql_encounters { encounters, info: loan } = &*handles::get(encounters)?;
        *required(info, "info")? = loan.get(|store| lend_encounters(store, encounters));
        Ok(())
    })
}

/// Checks each encounter's biome, threat and ground, with none of the logic that placed it.
#[unsafe(no_mangle)]
pub extern "C" fn ql_encounters_validate(
    encounters: *const ql_encounters,
    map: *const ql_map,
    pack: *const ql_pack,
) -> ql_status {
    guard(|| {
        let encounters = handles::get(encounters)?;
        let map = handles::get(map)?;
        Ok(encounters.encounters.validate(&map.map, &pack_of(pack)?)?)
    })
}
