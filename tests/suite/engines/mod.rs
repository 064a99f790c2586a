//! The engines' typed options are written from the library's schemas, and their data types from its header. All must be
//! fresh.

mod data_types;
mod godot;
mod unreal;

use crate::fields::{Field, Kind, fields};

/// Each schema, with the word that names its class or struct.
const SUBJECTS: [(&str, &str); 15] = [
    ("terrain", "Terrain"),
    ("world", "World"),
    ("islands", "Islands"),
    ("dungeon", "Dungeon"),
    ("heightmap", "Heightmap"),
    ("grid", "Grid"),
    ("endless", "Endless"),
    ("realm", "Realm"),
    ("quests", "Quest"),
    ("journal", "Journal"),
    ("cast", "Cast"),
    ("character", "Character"),
    ("encounters", "Encounter"),
    ("noise", "Noise"),
    ("export", "Export"),
];
