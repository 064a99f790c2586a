//! The cast of plot quests.

use std::mem::MaybeUninit;

use libc::{c_char, c_void, size_t};

use super::boundary::arguments::{self, array, enum_value, optional_text, required, text, unsigned};
use super::boundary::handles::{self, Object};
use super::boundary::loan::{Loan, Store};
use super::boundary::status::{guard, ql_status};
use super::cast::lend_character;
use super::pack::pack_of;
use super::{QL_NO_REGION, ql_character_info, ql_graph, ql_pack};
use crate::base::error::{Result, error};
use crate::cast::{Cast, Entity, EntityKind};
use crate::{Id, Options, Seed};

/// The characters, items and places that plot quests are about, at one moment. It never changes.
pub struct ql_cast {
    pub(super) cast: Cast,
    info: Loan<ql_cast_info>,
    pub(super) notes: Loan<ql_strings>,
}

impl Object for ql_cast {
    const NAME: &'static str = "ql_cast";
}

pub(super) fn cast_handle(cast: Cast) -> *mut ql_cast {
    handles::insert(ql_cast { cast, info: Loan::new(), notes: Loan::new() })
}

/// What sort of thing an entity is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
pub enum ql_entity_kind {
    /// Someone who stands at a place. The player is one, with the id "player".
    QL_ENTITY_CHARACTER = 0,
    /// Something that a character carries, or that lies at a place.
    QL_ENTITY_ITEM = 1,
    /// Somewhere in a region.
    QL_ENTITY_PLACE = 2,
}

/// A list of strings.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_strings {
    /// The first.
    pub items: *const *const c_char,
    /// How many.
    pub count: size_t,
}

/// A character, an item or a place that plot quests can be about.
///
/// To hand one in, start from all zeros: what stays zero or null is filled in.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_entity {
    /// What your game calls it, unique in the cast in any letter case.
    pub id: *const c_char,
    /// What sort of thing it is.
    pub kind: ql_entity_kind,
    /// The region of a place, or `QL_NO_REGION` for the other kinds.
    pub region: i32,
    /// What quest text calls it.
    pub name: *const c_char,
    /// One of the pack's roles, from which it gets traits, a level and a rank; or null.
    pub role: *const c_char,
    /// The place where a character stands, or the character or place that has an item. Null for an item that is gone.
    pub at: *const c_char,
    /// How strong it is.
    pub level: i32,
    /// A character's standing, or an item's worth.
    pub rank: i32,
    /// The pack's traits that it has.
    pub traits: ql_strings,
    /// The pack's statuses that it has.
    pub statuses: ql_strings,
    /// The ids of its friends. It is theirs too.
    pub friends: ql_strings,
    /// The ids of its enemies. It is theirs too.
    pub enemies: ql_strings,
    /// The ancestry, class and abilities of a generated person, or null.
    ///
    /// It is not read from an entity that is handed in.
    pub character: *const ql_character_info,
}

/// What a cast holds.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct ql_cast_info {
    /// The player, and then the other characters, the items and the places.
    pub entities: *const ql_entity,
    /// How many entities.
    pub entity_count: size_t,
}

pub(super) fn lend_strings(store: &mut Store, texts: &[impl AsRef<str>]) -> ql_strings {
    ql_strings { items: store.list(texts, |store, text| store.text(text.as_ref())), count: texts.len() }
}

fn lend_entity(store: &mut Store, entity: &Entity) -> ql_entity {
    ql_entity {
        id: store.text(&entity.id),
        kind: match entity.kind {
            EntityKind::Character => ql_entity_kind::QL_ENTITY_CHARACTER,
            EntityKind::Item => ql_entity_kind::QL_ENTITY_ITEM,
            EntityKind::Place => ql_entity_kind::QL_ENTITY_PLACE,
        },
        region: entity.region.map_or(QL_NO_REGION, |region| region as i32),
        name: store.text(&entity.name),
        role: store.optional_text(entity.role.as_deref()),
        at: store.optional_text(entity.at.as_deref()),
        level: entity.level as i32,
        rank: entity.rank as i32,
        traits: lend_strings(store, &entity.traits),
        statuses: lend_strings(store, &entity.statuses),
        friends: lend_strings(store, &entity.friends),
        enemies: lend_strings(store, &entity.enemies),
        character: store.list(&entity.character, lend_character),
    }
}

/// Copies a list of strings, as `String`s or as `Id`s.
///
/// # Safety
/// The header's rules for strings and arrays.
pub(super) unsafe fn read_strings<T: for<'a> From<&'a str>>(list: ql_strings, name: &str) -> Result<Vec<T>> {
    let mut strings = Vec::new();
    // SAFETY: as this function asks.
    unsafe {
        for &item in array(list.items, list.count, name)? {
            strings.push(T::from(text(item, name)?));
        }
    }
    Ok(strings)
}

/// Copies an entity of the caller's. It comes as `MaybeUninit` because its `kind` may be any number.
///
/// # Safety
/// The header's rules for strings and arrays. Only `kind` may hold what its type does not allow.
unsafe fn read_entity(raw: &MaybeUninit<ql_entity>) -> Result<Entity> {
    let mut copy = *raw;
    // SAFETY: as this function asks. The kind is read as a number, and replaced before the struct is trusted.
    unsafe {
        // Check the kind. The copy then gets a kind that is surely valid, which is never read.
        let field = &raw mut (*copy.as_mut_ptr()).kind;
        let kind = enum_value(field.cast::<MaybeUninit<ql_entity_kind>>().read(), &EntityKind::ALL, "kind")?;
        field.write(ql_entity_kind::QL_ENTITY_PLACE);
        let given = copy.assume_init();

        Ok(Entity {
            name: optional_text(given.name, "name")?.unwrap_or_default().into(),
            role: optional_text(given.role, "role")?.map(Id::from),
            at: optional_text(given.at, "at")?.map(String::from),
            region: if kind == EntityKind::Place { Some(unsigned(given.region, "region")?) } else { None },
            level: unsigned(given.level, "level")?,
            rank: unsigned(given.rank, "rank")?,
            traits: read_strings(given.traits, "traits")?,
            statuses: read_strings(given.statuses, "statuses")?,
            friends: read_strings(given.friends, "friends")?,
            enemies: read_strings(given.enemies, "enemies")?,
            ..Entity::new(kind, text(given.id, "id")?)
        })
    }
}

/// Copies the caller's entities. An error says which of them is wrong.
///
/// # Safety
/// The header's rules for strings and arrays.
pub(super) unsafe fn read_entities(entities: *const ql_entity, count: usize) -> Result<Vec<Entity>> {
    // SAFETY: as this function asks.
    let given = unsafe { array(entities.cast(), count, "entities") }?;
    let mut copies = Vec::new();
    for (index, raw) in given.iter().enumerate() {
        // SAFETY: as this function asks.
        let entity = unsafe { read_entity(raw) };
        copies.push(entity.map_err(|cause| error!(InvalidInput, "entities[{index}].{cause}"))?);
    }
    Ok(copies)
}

/// Generates a cast on a graph, with the options of "cast".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_cast_generate(
    graph: *const ql_graph,
    seed: u64,
    options: *const c_char,
    pack: *const ql_pack,
    cast: Option<&mut *mut ql_cast>,
) -> ql_status {
    guard(|| {
        let graph = handles::get(graph)?;
        let cast = required(cast, "cast")?;
        // SAFETY: the header's rule for strings.
        let options = Options::from_json(unsafe { arguments::options(options) }?)?;
        *cast = cast_handle(Cast::generate(&graph.graph, Seed(seed), &options, &pack_of(pack)?)?);
        Ok(())
    })
}

/// Makes a cast of your own entities, if all their ids lead somewhere. The player is added if they are missing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_cast_create(
    graph: *const ql_graph,
    entities: *const ql_entity,
    count: size_t,
    pack: *const ql_pack,
    cast: Option<&mut *mut ql_cast>,
) -> ql_status {
    guard(|| {
        let graph = handles::get(graph)?;
        let cast = required(cast, "cast")?;
        // SAFETY: the header's rules for strings and arrays.
        let entities = unsafe { read_entities(entities, count) }?;
        *cast = cast_handle(Cast::new(entities, &graph.graph, &pack_of(pack)?)?);
        Ok(())
    })
}

/// Reads a cast of your own from JSON, in the form of the schema "cast_file".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_cast_import(
    graph: *const ql_graph,
    file: *const c_void,
    size: size_t,
    pack: *const ql_pack,
    cast: Option<&mut *mut ql_cast>,
) -> ql_status {
    guard(|| {
        let graph = handles::get(graph)?;
        let cast = required(cast, "cast")?;
        // SAFETY: the header's rule for arrays.
        let file = unsafe { array(file.cast::<u8>(), size, "file") }?;
        *cast = cast_handle(Cast::from_json(file, &graph.graph, &pack_of(pack)?)?);
        Ok(())
    })
}

/// Frees a cast.
#[unsafe(no_mangle)]
pub extern "C" fn ql_cast_free(cast: *mut ql_cast) -> ql_status {
    handles::free(cast)
}

/// Lends a cast's entities.
#[unsafe(no_mangle)]
pub extern "C" fn ql_cast_get_info(cast: *const ql_cast, info: Option<&mut ql_cast_info>) -> ql_status {
    guard(|| {
        let ql_cast { cast, info: loan, .. } = &*handles::get(cast)?;
        *required(info, "info")? = loan.get(|store| ql_cast_info {
            entities: store.list(cast.entities(), lend_entity),
            entity_count: cast.entities().len(),
        });
        Ok(())
    })
}
