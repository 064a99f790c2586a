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

/// A JSON Schema: of the options of a kind of map, or of `endless`, `quests`, `journal`, `character`, `encounters`,
/// `cast`, `noise` or `export`; of a `pack`; or of a `graph` file or a `cast_file`.
pub fn schema(subject: &str) -> Result<&'static Value> {
    let others = [
        ("graph", RegionGraph::schema()),
        ("quests", QuestOptions::schema()),
        ("journal", crate::journal::JournalOptions::schema()),
        ("endless", crate::map::EndlessOptions::schema()),
        ("export", crate::export::ExportOptions::schema()),
        ("character", crate::cast::CharacterOptions::schema()),
        ("encounters", crate::cast::EncounterOptions::schema()),
        ("cast", crate::cast::CastOptions::schema()),
        ("cast_file", crate::cast::Cast::schema()),
        ("noise", NoiseOptions::schema()),
        ("pack", Pack::schema()),
    ];
    let kinds = MapKind::ALL.iter().filter(|&&kind| kind != MapKind::Graph).map(|kind| (kind.name(), kind.schema()));
    let all = kinds.chain(others);
    let unknown =
        || error!(InvalidInput, "there is no schema of {subject:?}; {}", hint(subject, all.clone().map(|pair| pair.0)));
    all.clone().find(|(name, _)| same_key(name, subject)).map(|pair| pair.1).ok_or_else(unknown)
}
