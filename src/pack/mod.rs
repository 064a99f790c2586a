//! Content as data. The built-in pack is in `data/`; a game lays its own JSON over it.
//!
//! A [`Pack`] keeps its JSON beside the typed tables that were read from it. To extend a pack is to merge a patch into
//! that JSON, and to read and check the whole again. So every pack that exists has passed all the checks.

pub(crate) mod areas;
pub(crate) mod cast;
pub(crate) mod catalog;
mod check;
mod color;
pub(crate) mod interiors;
pub(crate) mod islands;
pub(crate) mod land;
pub(crate) mod levels;
pub(crate) mod places;
pub(crate) mod plots;
pub(crate) mod quests;
pub(crate) mod realm;
mod realm_texts;
mod setting;
mod table;
pub(crate) mod tales;
pub(crate) mod world;

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::Value;

pub(crate) use color::Color;
pub(crate) use table::Table;
pub use tales::TaleReport;

use crate::base::error::{Result, ensure, error};
use crate::base::id::Id;
use crate::determinism::random::Random;
use crate::execution::cached::Cached;
use crate::input::{conform, json, suggest};
use crate::options::stored;
use crate::text::Text;
use crate::text::template::Template;

/// The version of the pack format that this library reads.
pub(crate) const FORMAT: u32 = 1;

/// In a realm's graph, this stands between the name of a key and the number of its area, unless that is the first.
pub(crate) const KEY_OF_AREA: &str = " of area ";

/// The files of the built-in pack, in the order in which they are merged.
const BUILT_IN_FILES: [&str; 11] = [
    include_str!("../../data/journal.json"),
    include_str!("../../data/grammar.json"),
    include_str!("../../data/roles.json"),
    include_str!("../../data/rules.json"),
    include_str!("../../data/strategies.json"),
    include_str!("../../data/cast.json"),
    include_str!("../../data/land.json"),
    include_str!("../../data/stories.json"),
    include_str!("../../data/levels.json"),
    include_str!("../../data/quests.json"),
    include_str!("../../data/world.json"),
];

/// The texts that packs and saves from the first release lack. Where they are missing, the built-in ones serve.
const OPTIONAL_TEXTS: [&str; 12] = [
    "beat_boss_unfought",
    "beat_indoors",
    "beat_outdoors",
    "cause_captured",
    "cause_changed_hands",
    "cause_done_early",
    "cause_key_needless",
    "cause_moved",
    "name_from",
    "name_numbered",
    "plot_fetch_from_holder",
    "plot_fetch_from_place",
];

static SCHEMA: Cached<Value> = Cached::new(stored::schema_of::<Content>);

static BUILT_IN: Cached<Pack> = Cached::new(|| {
    let mut source = Value::Null;
    for file in BUILT_IN_FILES {
        json::merge(&mut source, json::parse(file.as_bytes()).expect("the built-in pack is JSON"));
    }
    Pack::compile(source).expect("the built-in pack is valid")
});

/// A content pack. Each table holds entries by id. An entry is merged key by key into the one of the same id that it
/// is laid over, and null removes it.
#[derive(Debug, Default, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(default, deny_unknown_fields)]
#[cfg_attr(test, schemars(title = "Pack"))]
pub(crate) struct Content {
    /// The version of the pack format, which is 1.
    format: Option<u32>,
    /// Tables to empty before this pack's entries go in.
    replace: Vec<Id>,
    /// Whether only realms see this file. It may then build on what only they have, and changes no journal's quests.
    realm_only: bool,
    /// Whether it is a setting of its own, for realms only. It then replaces the built-in tales, and each table of the
    /// setting that it has.
    from_nothing: bool,
    /// Kinds of country.
    pub biomes: Table<land::Biome>,
    /// Sets of height bands that colour terrain and say what grows on it.
    pub palettes: Table<land::Palette>,
    /// Things scattered over terrain.
    pub props: Table<land::PropKind>,
    /// What props, items and figures look like, from edition 2 on and in realms.
    pub models: Arc<Table<crate::model::ModelRule>>,
    /// Colours that all models can use by name.
    pub paints: Arc<Table<Color>>,
    /// Tables of biomes by heat and rain, for worlds.
    pub climates: Table<world::ClimateTable>,
    /// Values that the regions of a world get, such as threat, or a faction.
    pub layers: Table<world::LayerRule>,
    /// The looks of dungeons and island levels.
    pub themes: Table<levels::Theme>,
    /// The monsters, rewards and events that fill them.
    pub rosters: Table<levels::Roster>,
    /// By theme, the land and the props of its islands. Only maps of edition 2 read this.
    pub island_themes: Table<islands::IslandTheme>,
    /// Hand-drawn rooms, to stamp into a dungeon.
    pub rooms: Table<levels::Drawing>,
    /// What the rooms of a dungeon are for, and their furniture, from edition 2 on.
    pub purposes: Table<interiors::Purpose>,
    /// By theme, what all its rooms and corridors have.
    pub interiors: Table<interiors::Interior>,
    /// By prop, the light that it gives in a dungeon.
    pub lights: Table<interiors::LightRule>,
    /// The counts that a region can hold, and how a generated region comes by them.
    pub stock: Table<land::StockRule>,
    /// What a step of a quest can ask for.
    pub objectives: Table<quests::Objective>,
    /// Optional conditions on a step that pay extra.
    pub bonuses: Table<quests::BonusRule>,
    /// Who or what an objective is about, in groups.
    pub targets: Table<Table<quests::Noun>>,
    /// The peoples that characters belong to.
    pub ancestries: Table<cast::Ancestry>,
    /// Their callings.
    pub classes: Table<cast::Class>,
    /// What can be met in the wild.
    pub encounters: Table<cast::EncounterKind>,
    /// The stories of arc quests.
    pub stories: Table<cast::Story>,
    /// What can come and go in a plot's world, such as `poisoned`.
    #[cfg_attr(test, schemars(extend("maxProperties" = plots::domain::MAX_STATUSES)))]
    pub statuses: Table<plots::Status>,
    /// What rules can ask about but never change, such as a skill. `{}` declares one.
    pub traits: Table<plots::Trait>,
    /// The sorts of character, item and place in a cast.
    pub roles: Table<plots::Role>,
    /// What the player can do in a plot.
    pub actions: Table<plots::Rule>,
    /// What the world does by itself after each action, until nothing changes.
    pub reactions: Table<plots::Rule>,
    /// The states that a plot can ask for.
    pub steps: Table<plots::StepKind>,
    /// The symbols that strategies are expanded with.
    pub grammar: Table<plots::Symbol>,
    /// Why plots are given.
    pub motivations: Table<plots::Motivation>,
    /// The outlines of plots.
    pub strategies: Table<plots::Strategy>,
    /// The towns, camps and dens of a realm.
    pub sites: Table<realm::SiteRule>,
    /// What the buildings of a world's towns are for.
    pub buildings: Table<places::BuildingRule>,
    /// The ways in which a world's towns are named and built.
    pub cultures: Table<places::Culture>,
    /// The dungeons and island levels that those lead into.
    pub areas: Table<areas::AreaRule>,
    /// The factions of a realm, by the side that their roles have.
    pub factions: Table<realm::FactionRule>,
    /// Written quests, which a realm casts with its own people and places.
    pub tales: Table<tales::rules::Tale>,
    /// The manners in which a realm's people greet, gossip and tell the way.
    pub manners: Table<tales::rules::Manner>,
    /// Lists of words and sentences that the generators ask for by id.
    pub texts: Table<Vec<Template>>,
    #[serde(skip)]
    pub domain: plots::domain::Domain,
    /// Those of the tales that can be told with this pack.
    #[serde(skip)]
    pub scripts: Table<tales::script::Script>,
    #[serde(skip)]
    is_for_realm: bool,
}

impl Content {
    /// Draws a line of one of the texts that every checked pack has.
    pub fn line(&self, text: &str, random: &mut Random) -> &Template {
        let lines = &self.texts[text];
        random.pick(lines).unwrap_or(&lines[0])
    }

    /// Fills in the first line of one of the texts that every checked pack has.
    pub fn say(&self, text: &str, arguments: &[(&str, &Text)]) -> Text {
        self.texts[text][0].say(arguments)
    }

    /// Joins sentences into one text, by the pack's text `sentences`, which joins two.
    pub fn join(&self, sentences: impl IntoIterator<Item = Text>) -> Text {
        self.join_list(sentences.into_iter().collect())
    }

    fn join_list(&self, mut texts: Vec<Text>) -> Text {
        // A joined text holds its parts. Joining neighbours in rounds keeps even a long list from nesting deeply.
        while texts.len() > 1 {
            let mut joined = Vec::with_capacity(texts.len().div_ceil(2));
            for pair in texts.chunks(2) {
                joined.push(match pair {
                    [first, second] => self.texts["sentences"][0].phrase(&[("first", first), ("second", second)]),
                    _ => pair[0].clone(),
                });
            }
            texts = joined;
        }
        texts.pop().unwrap_or_default()
    }

    /// Whether a biome is under a roof. One that the pack does not know is not.
    pub fn is_indoors(&self, biome: &Id) -> bool {
        self.biomes.get(biome).is_some_and(|biome| biome.indoors)
    }

    /// What to call a key. A key that the pack does not know is called by its id, and cannot be translated.
    pub fn key_name(&self, id: &Id) -> Text {
        let of_area = id.rsplit_once(KEY_OF_AREA).filter(|(_, area)| self.is_for_realm && area.parse::<u32>().is_ok());
        let id = &of_area.map_or_else(|| id.clone(), |(name, _)| name.into());
        for name in self.texts["key_names"].iter().chain(&self.texts["small_key"]) {
            if *id == &**name {
                return name.phrase(&[]);
            }
        }
        Text::plain(id.replace('_', " "))
    }
}

/// A checked content pack: biomes, height bands, props, stock, objectives and text. Cheap to clone.
#[derive(Clone, Debug)]
pub struct Pack {
    source: Arc<Value>,
    content: Arc<Content>,
    notes: Vec<String>,
    /// `None` if this is already the view that a realm has.
    realm: Option<Arc<realm::RealmSource>>,
}

/// The built-in pack.
impl Default for Pack {
    fn default() -> Self {
        BUILT_IN.clone()
    }
}

impl Pack {
    /// A new pack: this one with the JSON laid over it.
    ///
    /// ```
    /// let no_escorts = questloom::Pack::default().extend(r#"{"objectives": {"escort": {"weight": 0}}}"#)?;
    /// # Ok::<(), questloom::Error>(())
    /// ```
    pub fn extend(&self, text: impl AsRef<[u8]>) -> Result<Pack> {
        let _room = crate::input::estimate::pack(&self.to_json(), text.as_ref(), &SCHEMA)?;
        let json::JsonFile { value, notes } = json::parse_file(text.as_ref(), &SCHEMA)?;
        self.with_patch(self.checked(value)?, notes)
    }

    /// The same for a pack that is spread over several files, each given with its name. They may refer to each other,
    /// and no entry may be in two of them.
    pub fn extend_all(&self, files: &[(impl std::fmt::Display, impl AsRef<[u8]>)]) -> Result<Pack> {
        let texts: Vec<&[u8]> = files.iter().map(|(_, text)| text.as_ref()).collect();
        let _room = crate::input::estimate::pack(&self.to_json(), &texts.concat(), &Value::Null)?;
        let mut whole = serde_json::json!({});
        let mut notes = Vec::new();
        for (name, text) in files {
            let in_file = |cause: crate::Error| crate::Error::new(cause.kind(), format_args!("{name}: {cause}"));
            let file = json::parse_file(text.as_ref(), &SCHEMA).map_err(in_file)?;
            notes.extend(file.notes.iter().map(|note| format!("{name}: {note}")));
            self.checked(file.value).and_then(|patch| join(&mut whole, patch)).map_err(in_file)?;
        }
        self.with_patch(whole, notes)
    }

    /// Checks a patch by itself. The format comes first, since a newer pack may have keys that this version lacks.
    fn checked(&self, mut patch: Value) -> Result<Value> {
        let format = patch.as_object().into_iter().flatten().find(|(key, _)| conform::same_key(key, "format"));
        let format = format.and_then(|(_, format)| conform::as_number(format)).unwrap_or(FORMAT.into());
        ensure!(
            format == f64::from(FORMAT),
            InvalidInput,
            "pack.format: is {format}, but this version reads format {FORMAT}"
        );
        conform::check_patch(&mut patch, &SCHEMA, "pack")?;
        self.check_removals(&patch)?;
        Ok(patch)
    }

    fn with_patch(&self, mut patch: Value, notes: Vec<String>) -> Result<Pack> {
        let Some(realm) = &self.realm else {
            let mut source = Value::clone(&self.source);
            lay_over(&mut source, patch)?;
            return Ok(Pack { notes, ..Self::compile_for_realm(source, None)? });
        };

        // Journals see all but the parts for realms.
        let realm = Some(Arc::new(realm.with(patch.clone())));
        let is_for_realms = realm::remove_realm_parts(&mut patch);
        let mut source = Value::clone(&self.source);
        lay_over(&mut source, patch)?;
        let pack = Pack { notes, realm, ..Self::compile(source)? };
        if is_for_realms {
            pack.for_realm()?;
        }
        Ok(pack)
    }

    /// What was guessed in reading the JSON that was laid on last, as lines for a log.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// Refuses to remove an entry that was never there, since its id is most likely misspelt.
    fn check_removals(&self, patch: &Value) -> Result<()> {
        for (table, entries) in patch.as_object().into_iter().flatten() {
            // The built-in pack's entries always count, so that two packs can both remove the same one.
            let mut known = Vec::new();
            for source in [&*self.source, &BUILT_IN.source, &realm::LAYER].into_iter().chain(self.realm_patches()) {
                if let Some(existing) = source[table].as_object() {
                    known.extend(existing.keys());
                }
            }
            for (id, entry) in entries.as_object().into_iter().flatten() {
                ensure!(
                    !entry.is_null() || known.contains(&id),
                    InvalidInput,
                    "pack.{table}: there is no {id:.80?} to remove; {}",
                    suggest::hint(id, known)
                );
            }
        }
        Ok(())
    }

    /// The JSON Schema of a pack whose entries are complete.
    pub(crate) fn schema() -> &'static Value {
        &SCHEMA
    }

    /// All of it as JSON, for a save.
    pub(crate) fn to_json(&self) -> String {
        self.source.to_string()
    }

    /// Reads what [`Pack::to_json`] wrote.
    pub(crate) fn from_json(text: &str) -> Result<Pack> {
        // Most saves hold the built-in pack, which need not be read and checked again.
        static BUILT_IN_JSON: Cached<String> = Cached::new(|| BUILT_IN.to_json());
        if text == *BUILT_IN_JSON { Ok(Self::default()) } else { Self::compile(json::parse(text.as_bytes())?) }
    }

    /// Reads a complete pack from its JSON, checks it, and prepares it for the generators.
    fn compile(source: Value) -> Result<Pack> {
        let mut content = Self::read(&source)?;
        Self::prepare(&mut content)?;
        let source = Arc::new(source);
        let realm = Some(Arc::new(realm::RealmSource::new(source.clone())));
        Ok(Pack { source, content: content.into(), notes: Vec::new(), realm })
    }

    /// It is boxed because each copy of it would take much of a small stack.
    fn read(source: &Value) -> Result<Box<Content>> {
        let mut content: Box<Content> = conform::read(source.clone(), &SCHEMA, "pack")?;
        for id in OPTIONAL_TEXTS {
            if !content.texts.contains_key(id) {
                content.texts.insert(id.into(), Self::default().content.texts[id].clone());
            }
        }
        Ok(content)
    }

    fn prepare(content: &mut Content) -> Result<()> {
        check::content(content)?;
        catalog::give_keys(content);
        content.domain = plots::domain::Domain::compile(content)?;
        Ok(())
    }

    pub(crate) fn content(&self) -> &Content {
        &self.content
    }
}

/// Adds the entries of one file of a pack to those of the files before it.
fn join(whole: &mut Value, patch: Value) -> Result<()> {
    let Value::Object(tables) = patch else { return Ok(()) };
    for (table, entries) in tables {
        match (&mut whole[&table], entries) {
            (Value::Array(replaced), Value::Array(more)) => replaced.extend(more),
            (Value::Object(known), Value::Object(entries)) => {
                for (id, entry) in entries {
                    ensure!(!known.contains_key(&id), InvalidInput, "pack.{table}.{id}: another file has it too");
                    known.insert(id, entry);
                }
            }
            (own, value) => *own = value,
        }
    }
    Ok(())
}

/// Empties the tables that a patch replaces, and lays the rest of it over a pack's JSON.
fn lay_over(source: &mut Value, mut patch: Value) -> Result<()> {
    setting::start_from_nothing(&mut patch);
    let mut take = |key: &str| patch.as_object_mut().and_then(|fields| fields.remove(key)).unwrap_or_default();
    take("realm_only");
    take("from_nothing");
    for name in take("replace").as_array().into_iter().flatten().filter_map(Value::as_str) {
        source[table_to_replace(name)?] = serde_json::json!({});
    }
    tales::forget_those_rewritten(source, &patch);
    json::merge(source, patch);
    Ok(())
}

/// The proper spelling of a table that a pack names under `replace`.
fn table_to_replace(name: &str) -> Result<&'static str> {
    let mut tables = Vec::new();
    for (key, schema) in SCHEMA["properties"].as_object().into_iter().flatten() {
        if schema["type"] == "object" {
            tables.push(key.as_str());
        }
    }
    match tables.iter().find(|table| conform::same_key(table, name)) {
        Some(table) => Ok(table),
        None => {
            Err(error!(InvalidInput, "pack.replace: there is no table {name:?}; {}", suggest::hint(name, &*tables)))
        }
    }
}

/// Finds an entry by its id. If there is none, the message starts with `place`, which says what named the id.
pub(crate) fn lookup<'a, T>(
    table: &'a Table<T>,
    id: &str,
    place: impl std::fmt::Display,
    table_name: &str,
) -> Result<&'a T> {
    let missing = || {
        error!(InvalidInput, "{place}: {id:?} is not in the pack's {table_name}; {}", suggest::hint(id, table.keys()))
    };
    table.get(id).ok_or_else(missing)
}

/// The least and the most, both included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub(crate) struct Span(#[cfg_attr(test, schemars(inner(range(min = 0, max = 1_000_000))))] pub [u32; 2]);

impl Span {
    /// Every level of threat or civilisation.
    pub fn any_level() -> Self {
        Span([1, 10])
    }

    /// Whether the value is within the span.
    pub fn holds(self, value: impl Into<u32>) -> bool {
        let Span([least, most]) = self;
        (least..=most).contains(&value.into())
    }

    /// Draws a value, each as likely as any other.
    pub fn draw(self, random: &mut Random) -> u32 {
        let Span([least, most]) = self;
        random.between(least, most)
    }
}

/// The default of a weight or a chance, as a function for serde to call.
pub(crate) fn one() -> f64 {
    1.0
}
