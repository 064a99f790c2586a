//! The engines' typed options are written from the library's schemas, and must be fresh.

mod godot;
mod unreal;

use crate::fields::{Field, Kind, fields};

/// Each schema, with the word that names its class or struct.
const SUBJECTS: [(&str, &str); 14] = [
    ("terrain", "Terrain"),
    ("world", "World"),
    ("islands", "Islands"),
    ("dungeon", "Dungeon"),
    ("heightmap", "Heightmap"),
    ("grid", "Grid"),
    ("endless", "Endless"),
    ("quests", "Quest"),
    ("journal", "Journal"),
    ("cast", "Cast"),
    ("character", "Character"),
    ("encounters", "Encounter"),
    ("noise", "Noise"),
    ("export", "Export"),
];

/// Breaks text into comment lines.
fn wrap(text: &str, prefix: &str, width: usize) -> String {
    let mut lines = vec![prefix.to_owned()];
    for word in text.split_whitespace() {
        if lines.last().unwrap().len() + 1 + word.len() > width {
            lines.push(prefix.to_owned());
        }
        *lines.last_mut().unwrap() += &format!(" {word}");
    }
    lines.join("\n") + "\n"
}
