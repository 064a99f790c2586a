//! The JSON Schemas of options and files, stored as data in `data/schemas`.
//!
//! A type with its attributes and doc comments is still the only source of its schema. But the code that `schemars`
//! derives is nine times the size of the JSON that it builds, so it is compiled only for the test below, which holds
//! each stored file to its type. `scripts/regenerate` writes the files again.

use serde_json::Value;

use crate::{cast, export, journal, map, noise, pack, quest, realm, region};

/// A type whose schema is stored.
pub(crate) trait StoredSchema {
    /// The schema as JSON, with no references in it.
    const JSON: &'static str;
}

/// The schema of `T`. Callers keep it, since each call parses it anew.
pub(crate) fn schema_of<T: StoredSchema>() -> Value {
    parse(T::JSON)
}

fn parse(json: &str) -> Value {
    serde_json::from_str(json).expect("a stored schema is JSON")
}

/// A stored schema as a part of another, for a game whose own settings hold one of our types.
#[cfg(not(test))]
fn subschema(json: &str) -> schemars::Schema {
    let mut schema = schemars::Schema::try_from(parse(json)).expect("a stored schema is an object");
    schema.remove("$schema");
    schema.remove("title");
    schema
}

/// Gives each type the schema in the file of its name, and implements `schemars::JsonSchema` from that.
macro_rules! stored_schemas {
    ($($module:path: $($name:ident),+;)+) => {
        $($(const _: () = {
            use $module as module;

            impl StoredSchema for module::$name {
                const JSON: &'static str = include_str!(concat!("../../data/schemas/", stringify!($name), ".json"));
            }

            #[cfg(not(test))]
            impl schemars::JsonSchema for module::$name {
                fn schema_name() -> std::borrow::Cow<'static, str> {
                    stringify!($name).into()
                }

                fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
                    subschema(Self::JSON)
                }
            }
        };)+)+

        /// Each type's name, with the schema that is derived from it now.
        #[cfg(test)]
        fn derived_schemas() -> Vec<(&'static str, Value)> {
            vec![$($({
                use $module as module;
                (stringify!($name), tests::derive::<module::$name>())
            }),+),+]
        }
    };
}

// A new struct of options needs a place here and an empty file. The types within it need neither, unless games are to
// use them with `schemars` by themselves.
stored_schemas! {
    cast: Ability, CastOptions, Character, CharacterOptions, EncounterOptions, EntityKind, Family;
    cast::json: CastFile;
    export: ExportOptions;
    journal: JournalOptions;
    map: DungeonOptions, CaveOptions, DensityOptions, MissionOptions, NoiseCaveOptions, Stamp, Style, ThingKind;
    map: TerrainOptions, ClimateOptions, GroundOptions, PropOptions, Shape, ShapeOptions, WaterOptions;
    map: EndlessOptions, GridOptions, HeightmapOptions, IslandOptions, RoadOptions, WorldOptions;
    map::import: GraphOptions;
    noise: NoiseOptions, Basis, Fractal;
    pack: Content;
    quest: QuestOptions, ArcOptions, Goal, LineOptions, Method, PlotOptions, Search;
    realm: RealmOptions;
    region::json: GraphFile;
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::path::Path;

    use schemars::generate::SchemaSettings;

    use super::*;

    pub fn derive<T: schemars::JsonSchema>() -> Value {
        let settings = SchemaSettings::draft2020_12().with(|settings| settings.inline_subschemas = true);
        let mut schema = settings.into_generator().into_root_schema_for::<T>().to_value();
        unwrap_descriptions(&mut schema);
        schema
    }

    /// Doc comments are wrapped for the source; tooltips wrap themselves.
    fn unwrap_descriptions(schema: &mut Value) {
        match schema {
            Value::Array(items) => items.iter_mut().for_each(unwrap_descriptions),
            Value::Object(fields) => fields.iter_mut().for_each(|(key, value)| match value {
                Value::String(text) if key == "description" => *text = text.replace('\n', " "),
                _ => unwrap_descriptions(value),
            }),
            _ => {}
        }
    }

    #[test]
    fn the_stored_schemas_are_fresh() {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("data/schemas");
        let schemas = derived_schemas();
        for (name, schema) in &schemas {
            let path = folder.join(format!("{name}.json"));
            let text = format!("{schema:#}\n");
            let is_fresh = fs::read_to_string(&path).unwrap() == text;
            if !is_fresh {
                assert!(std::env::var_os("QUESTLOOM_BLESS").is_some(), "{name}.json is stale; run scripts/regenerate");
                fs::write(path, text).unwrap();
            }
        }
        assert_eq!(fs::read_dir(folder).unwrap().count(), schemas.len(), "a file belongs to no type");
    }
}
