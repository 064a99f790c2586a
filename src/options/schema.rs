//! Schemas by name, for tools and inspectors.

use serde_json::Value;

use crate::base::error::{Result, error};
use crate::input::{conform::same_key, suggest::hint};
use crate::map::MapKind;
use crate::noise::NoiseOptions;
use crate::options::Options;
use crate::pack::Pack;
use crate::quest::QuestOptions;
use crate::region::RegionGraph;

/// A JSON Schema: of the options of a kind of map, or of `endless`, `quests`, `realm`, `journal`, `character`,
/// `encounters`, `cast`, `noise` or `export`; of a `pack`; or of a `graph` file or a `cast_file`.
pub fn schema(subject: &str) -> Result<&'static Value> {
    // `graph` names the schema of a graph's file, and not that of its options.
    let mut schemas = Vec::new();
    for &kind in MapKind::ALL.iter() {
        if kind != MapKind::Graph {
            schemas.push((kind.name(), kind.schema()));
        }
    }
    schemas.extend([
        ("graph", RegionGraph::schema()),
        ("quests", QuestOptions::schema()),
        ("realm", crate::realm::RealmOptions::schema()),
        ("journal", crate::journal::JournalOptions::schema()),
        ("endless", crate::map::EndlessOptions::schema()),
        ("export", crate::export::ExportOptions::schema()),
        ("character", crate::cast::CharacterOptions::schema()),
        ("encounters", crate::cast::EncounterOptions::schema()),
        ("cast", crate::cast::CastOptions::schema()),
        ("cast_file", crate::cast::Cast::schema()),
        ("noise", NoiseOptions::schema()),
        ("pack", Pack::schema()),
    ]);

    let mut names = Vec::new();
    for (name, schema) in schemas {
        if same_key(name, subject) {
            return Ok(schema);
        }
        names.push(name);
    }
    Err(error!(InvalidInput, "there is no schema of {subject:?}; {}", hint(subject, names.as_slice())))
}
