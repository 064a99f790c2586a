//! What a dungeon of edition 2 has beyond other levels.

use libc::{c_char, size_t};

use super::boundary::growable::{self, Growable};
use super::boundary::handles;
use super::boundary::loan::Store;
use super::boundary::status::{guard, ql_status};
use super::{NO_INDEX, ql_color, ql_map, ql_rect, ql_vec3};
use crate::base::error::error;
use crate::map::{Light, Stairs, StairsKind, estimate};

/// Where a flight of stairs leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
#[non_exhaustive]
pub enum ql_stairs_kind {
    /// To the exit of the floor above, or out of the dungeon.
    QL_STAIRS_UP = 0,
    /// To the spawn of the floor below.
    QL_STAIRS_DOWN = 1,
    /// To a ledge over another room. One can jump down from it, but not climb back.
    QL_STAIRS_DROP = 2,
}

/// A straight flight of stairs, one tile wide. A ramp from `start` to `end` covers all its steps.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[non_exhaustive]
pub struct ql_stairs {
    /// The size of this struct in bytes; see "Growth" atop the header.
    pub struct_size: size_t,
    /// Where it leads.
    pub kind: ql_stairs_kind,
    /// Its tiles.
    pub rect: ql_rect,
    /// The middle of the tile of floor before its first step.
    pub approach: ql_vec3,
    /// The middle of the line where it leaves the floor.
    pub start: ql_vec3,
    /// The middle of the line where its steps end, above or below the floor.
    pub end: ql_vec3,
    /// For a drop, the middle of the tile under its ledge. Otherwise it is `end`.
    pub landing: ql_vec3,
    /// For a drop, the index of the graph's one-way edge. Otherwise -1.
    pub edge: i32,
}

/// A point of light.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[non_exhaustive]
pub struct ql_light {
    /// The size of this struct in bytes; see "Growth" atop the header.
    pub struct_size: size_t,
    /// Where it shines from.
    pub position: ql_vec3,
    /// Its colour.
    pub color: ql_color,
    /// How far it reaches. Unit: metres.
    pub reach: f32,
}

/// One floor of a dungeon: its stairs, its lights, its secret doors and what its rooms are for.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
#[non_exhaustive]
pub struct ql_dungeon_floor {
    /// The size of this struct in bytes; see "Growth" atop the header.
    pub struct_size: size_t,
    /// Which floor it is, from 0 for the top one.
    pub number: i32,
    /// How many floors the dungeon has.
    pub count: i32,
    /// The stairs up, the stairs down unless it is the last floor, and then the drops.
    pub stairs: *const *const ql_stairs,
    /// How many flights.
    pub stairs_count: size_t,
    /// The lights that its torches and other props give.
    pub lights: *const *const ql_light,
    /// How many lights.
    pub light_count: size_t,
    /// For each room, its purpose in the pack, as "library". It is empty for a room that has none.
    pub purposes: *const *const c_char,
    /// How many rooms.
    pub purpose_count: size_t,
    /// The indices of the level's doors that look like wall. Each is locked, and its key is a map that shows it.
    pub secret_doors: *const i32,
    /// How many such doors.
    pub secret_door_count: size_t,
}

// SAFETY: it is `repr(C)`, holds only numbers and pointers, and opens with its size.
unsafe impl Growable for ql_dungeon_floor {}

/// Zeros, with the size set.
impl Default for ql_dungeon_floor {
    fn default() -> Self {
        // SAFETY: any bytes are valid for its fields.
        Self { struct_size: size_of::<Self>(), ..unsafe { std::mem::zeroed() } }
    }
}

fn lend_stairs(_: &mut Store, stairs: &Stairs) -> ql_stairs {
    ql_stairs {
        struct_size: size_of::<ql_stairs>(),
        kind: match stairs.kind {
            StairsKind::Up => ql_stairs_kind::QL_STAIRS_UP,
            StairsKind::Down => ql_stairs_kind::QL_STAIRS_DOWN,
            StairsKind::Drop => ql_stairs_kind::QL_STAIRS_DROP,
        },
        rect: stairs.rect.into(),
        approach: stairs.approach.into(),
        start: stairs.start.into(),
        end: stairs.end.into(),
        landing: stairs.landing.into(),
        edge: stairs.edge.map_or(NO_INDEX, |edge| edge as i32),
    }
}

fn lend_light(_: &mut Store, light: &Light) -> ql_light {
    let [r, g, b, a] = light.color;
    let color = ql_color { r, g, b, a };
    ql_light { struct_size: size_of::<ql_light>(), position: light.position.into(), color, reach: light.range }
}

/// Lends a dungeon's stairs, lights, secret doors and purposes. `QL_NOT_FOUND` unless it is one of edition 2 or later.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn ql_map_get_dungeon_floor(map: *const ql_map, floor: *mut ql_dungeon_floor) -> ql_status {
    guard(|| {
        let ql_map { map, dungeon_floor: loan, .. } = &*handles::get(map)?;
        // SAFETY: the header's rule for structs that grow.
        let output = unsafe { growable::output(floor, "floor") }?;
        let no_floor = || error!(NotFound, "only a dungeon of edition 2 or later has floors");
        let (level, found) =
            map.level().and_then(|level| Some((level, level.dungeon_floor()?))).ok_or_else(no_floor)?;
        let _room = if loan.is_built() { None } else { Some(estimate::lending(level)?) };
        output.write(loan.get(|store| {
            let secret_doors: Vec<i32> =
                (0..).zip(level.doors()).filter_map(|(index, door)| door.is_secret.then_some(index)).collect();
            ql_dungeon_floor {
                struct_size: size_of::<ql_dungeon_floor>(),
                number: found.number as i32,
                count: found.count as i32,
                stairs: store.pointers(&found.stairs, lend_stairs),
                stairs_count: found.stairs.len(),
                lights: store.pointers(&found.lights, lend_light),
                light_count: found.lights.len(),
                purposes: store.list(level.rooms(), |store, room| store.text(room.purpose.as_deref().unwrap_or(""))),
                purpose_count: level.rooms().len(),
                secret_door_count: secret_doors.len(),
                secret_doors: store.array(secret_doors),
            }
        }));
        Ok(())
    })
}
