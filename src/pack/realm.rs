//! The pack as realms and maps of edition 2 see it.
//!
//! They need more content than a journal does, and other rules. Adding those to the pack itself would change the maps
//! and quests of shipped seeds. So `data/realm.json` and `data/places` are a layer that only they see: it lies over the
//! built-in pack, and under all that a game has laid on.

use std::sync::{Arc, OnceLock};

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::cast::Family;
use super::check::{span, templates};
use super::places::{Lie, Offset, Placement, TownPlan};
use super::quests::{Feature, Goal, Noun};
use super::realm_texts::TEXTS;
use super::{BUILT_IN, Content, Pack, Span, Table, lay_over, lookup};
use crate::base::error::{Result, error};
use crate::base::id::Id;
use crate::execution::cached::Cached;
use crate::input::{conform, json};
use crate::model::{self, ModelSource};
use crate::region::Region;
use crate::text::template::Template;

/// The files of the layer, in the order in which they are merged. Only the first can remove entries of the pack.
const LAYER_FILES: &[&str] = &[
    include_str!("../../data/realm.json"),
    include_str!("../../data/places/land.json"),
    include_str!("../../data/places/towns.json"),
    include_str!("../../data/places/sites.json"),
    include_str!("../../data/places/dungeons.json"),
    include_str!("../../data/places/dungeon_furniture.json"),
    include_str!("../../data/places/islands.json"),
    include_str!("../../data/places/areas.json"),
    include_str!("../../data/places/models.json"),
    include_str!("../../data/places/models_buildings.json"),
    include_str!("../../data/places/models_nature.json"),
    include_str!("../../data/places/models_outdoors.json"),
    include_str!("../../data/places/models_people.json"),
    include_str!("../../data/places/models_creatures.json"),
    include_str!("../../data/places/models_things.json"),
    include_str!("../../data/places/manners.json"),
];

/// The files of `data/tales`, which the build script lists.
const TALE_FILES: &[&str] = include!(concat!(env!("OUT_DIR"), "/tales.rs"));

pub(super) static LAYER: Cached<Value> = Cached::new(|| {
    let mut files =
        LAYER_FILES.iter().chain(TALE_FILES).map(|file| json::parse(file.as_bytes()).expect("the layer is JSON"));
    let mut layer = files.next().unwrap_or_default();
    for other in files {
        json::merge(&mut layer, other);
    }
    layer
});

/// The first edition of maps that sees the layer.
const LAYERED_EDITION: u32 = 2;

/// The tables that only realms have.
#[rustfmt::skip]
const TABLES: &[&str] = &[
    "areas",
    "buildings",
    "cultures",
    "factions",
    "interiors",
    "island_themes",
    "lights",
    "manners",
    "models",
    "paints",
    "purposes",
    "sites",
    "tales",
];

/// The groups of nouns for what no objective is about.
pub(crate) const ANIMALS: &str = "animals";
pub(crate) const SIGHTS: &str = "sights";
pub(crate) const TREASURES: &str = "treasures";
pub(crate) const PARCELS: &str = "parcels";

/// The groups that a level's monsters and pick-ups belong to.
pub(crate) const ENEMIES: &str = "enemies";
pub(crate) const RESOURCES: &str = "resources";

/// The statuses that a realm sets by itself.
pub(crate) const DAMAGED: &str = "damaged";
pub(crate) const FOLLOWING: &str = "following";
pub(crate) const LOCKED: &str = "locked";

/// A sort of site in a realm, and who and what is found there.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct SiteRule {
    /// The levels of civilisation at which it is found.
    #[serde(default = "Span::any_level")]
    pub civilisation: Span,
    /// The levels of threat at which it is found.
    #[serde(default = "Span::any_level")]
    pub threat: Span,
    /// The biomes that it is found in. An empty list means all.
    #[serde(default)]
    pub biomes: Vec<Id>,
    /// Whether it is found only indoors, or only outdoors. Unset, it is either.
    pub indoors: Option<bool>,
    /// The share of the regions that suit it which have one. A region has one site of this table at most. In a world
    /// of edition 2, it is how likely it is beside the others that suit a place.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 1.0)))]
    pub share: f64,
    /// The fewest on a map that has the regions for them.
    #[cfg_attr(test, schemars(range(min = 0, max = 1000)))]
    #[serde(default)]
    pub at_least: u32,
    /// How far it reaches from its middle.
    #[cfg_attr(test, schemars(range(min = 1.0, max = 200.0), extend("x-unit" = "m")))]
    #[serde(default = "usual_radius")]
    pub radius: f64,
    /// What it is put next to, where its region has that.
    pub beside: Option<Feature>,
    /// Names for it, with `{region}`. With none it is the heart of its region, as a town is, and has the region's name.
    #[serde(default)]
    pub names: Vec<Template>,
    /// By role, the fewest and the most that it has.
    #[serde(default)]
    pub holds: Table<Span>,
    /// The kind of area that it is the way into. Only on terrain does a site lead anywhere.
    pub leads_to: Option<Id>,
    /// In a world, the lie of the land that it is likeliest on.
    pub lie: Option<Lie>,
    /// In a world, its props, or those of a town's square. It faces its path, and is not built where the first find no room.
    #[serde(default)]
    pub layout: Vec<Placement>,
    /// In a world, by role, where those that it holds stand.
    #[serde(default)]
    pub spots: Table<Vec<Offset>>,
    /// In a world, how far from its middle the ground is bare.
    #[cfg_attr(test, schemars(range(min = 0.0, max = 200.0), extend("x-unit" = "m")))]
    #[serde(default)]
    pub trodden: f64,
    /// If a world's towns can be of this sort, how those are laid out.
    pub town: Option<TownPlan>,
}

impl SiteRule {
    /// Whether it can be found in a region.
    pub fn suits(&self, region: &Region, is_indoors: bool) -> bool {
        self.civilisation.holds(region.civilisation)
            && self.threat.holds(region.threat)
            && self.suits_land(region, is_indoors)
    }

    /// The same, whoever lives there.
    pub fn suits_land(&self, region: &Region, is_indoors: bool) -> bool {
        (self.biomes.is_empty() || self.biomes.contains(&region.biome))
            && self.indoors.is_none_or(|own| own == is_indoors)
    }
}

fn usual_radius() -> f64 {
    6.0
}

/// What a realm makes of one side of the pack's roles.
#[derive(Debug, Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
pub(crate) struct FactionRule {
    /// Its name. With `{region}` in it, each town has a faction of its own.
    pub name: Template,
}

/// What a pack's view for realms is made from, and that view once it has been asked for.
#[derive(Debug)]
pub(super) struct RealmSource {
    /// The whole pack that lies under the realm's layer.
    base: Arc<Value>,
    /// What a game has laid on, oldest first.
    patches: Vec<Arc<Value>>,
    view: OnceLock<Result<Pack>>,
}

impl RealmSource {
    pub fn new(base: Arc<Value>) -> Self {
        Self { base, patches: Vec::new(), view: OnceLock::new() }
    }

    /// The same with one more patch.
    pub fn with(&self, patch: Value) -> Self {
        let mut patches = self.patches.clone();
        patches.push(Arc::new(patch));
        Self { base: self.base.clone(), patches, view: OnceLock::new() }
    }

    fn compile(&self) -> Result<Pack> {
        let mut source = Value::clone(&self.base);
        json::merge(&mut source, LAYER.clone());
        for patch in &self.patches {
            lay_over(&mut source, Value::clone(patch))?;
        }
        Pack::compile_for_realm(source, None)
    }
}

/// A pack as the JSON that a game has laid on, oldest first.
#[derive(Debug, Serialize, Deserialize)]
pub(crate) struct PackLayers {
    /// The whole pack under them, unless it is the built-in one.
    base: Option<String>,
    patches: Vec<String>,
}

impl PackLayers {
    pub fn bytes(&self) -> usize {
        self.base.iter().chain(&self.patches).map(String::len).sum()
    }
}

/// Checks an id that an entry names. A game may remove a built-in entry without editing the built-in ones that name it,
/// so such an id passes, and whatever reads it must do without.
pub(super) fn check_reference<T>(table: &Table<T>, table_name: &str, id: &str, place: &str) -> Result<()> {
    if is_built_in(table_name, id) { Ok(()) } else { lookup(table, id, place, table_name).map(drop) }
}

/// Whether the built-in pack or the layer has this entry.
pub(crate) fn is_built_in(table_name: &str, id: &str) -> bool {
    [&*LAYER, &BUILT_IN.source].iter().any(|pack| pack[table_name].get(id).is_some())
}

/// Takes out of a patch what only realms see, and returns whether it had any such part.
pub(super) fn remove_realm_parts(patch: &mut Value) -> bool {
    let Some(tables) = patch.as_object_mut() else { return false };
    if ["realm_only", "from_nothing"].map(|key| tables.remove(key)).contains(&Some(Value::Bool(true))) {
        tables.clear();
        return true;
    }
    let mut has_any = false;
    for table in TABLES {
        has_any |= tables.remove(*table).is_some();
    }
    if let Some(Value::Array(replaced)) = tables.get_mut("replace") {
        replaced.retain(|name| !TABLES.iter().any(|table| conform::same_key(table, name.as_str().unwrap_or_default())));
    }
    if let Some(Value::Object(texts)) = tables.get_mut("texts") {
        for (id, _) in TEXTS {
            has_any |= texts.remove(*id).is_some();
        }
    }
    has_any
}

impl Pack {
    /// This pack as realms see it. A pack that was written for journals alone may not do for them, which shows only
    /// here.
    pub(crate) fn for_realm(&self) -> Result<Pack> {
        match &self.realm {
            Some(source) => source.view.get_or_init(|| source.compile()).clone(),
            None => Ok(self.clone()),
        }
    }

    /// This pack as maps of an edition see it.
    pub(crate) fn for_edition(&self, edition: u32) -> Result<Pack> {
        if edition >= LAYERED_EDITION { self.for_realm() } else { Ok(self.clone()) }
    }

    /// All that a game has laid on, with the parts that only realms see.
    pub(super) fn realm_patches(&self) -> impl Iterator<Item = &Value> {
        self.realm.iter().flat_map(|source| &source.patches).map(|patch| &**patch)
    }

    /// A realm's pack without the actions, strategies and objectives that need any verb but these.
    pub(crate) fn with_verbs(&self, verbs: &[Id]) -> Result<Pack> {
        Self::compile_for_realm(Value::clone(&self.source), Some(verbs))
    }

    /// What makes this pack differ from the built-in one, for a realm's save.
    pub(crate) fn to_layers(&self) -> PackLayers {
        let base = self.realm.as_ref().map_or(&self.source, |source| &source.base);
        let is_built_in = Arc::ptr_eq(base, &BUILT_IN.source) || *base == BUILT_IN.source;
        let patches = self.realm_patches().map(Value::to_string).collect();
        PackLayers { base: (!is_built_in).then(|| base.to_string()), patches }
    }

    /// Reads what [`Pack::to_layers`] gave.
    pub(crate) fn from_layers(layers: &PackLayers) -> Result<Pack> {
        let base = layers.base.as_deref().map_or_else(|| Ok(Self::default()), Self::from_json)?;
        layers.patches.iter().try_fold(base, |pack, patch| pack.extend(patch))
    }

    pub(super) fn compile_for_realm(source: Value, verbs: Option<&[Id]>) -> Result<Pack> {
        let mut content = Self::read(&with_what_realms_need(source.clone()))?;
        content.is_for_realm = true;
        add_encounters_as_nouns(&mut content);
        Self::prepare(&mut content)?;
        check(&content)?;
        super::interiors::check(&content)?;
        super::areas::check(&content)?;
        // Building every model takes a while, so the built-in ones are left to the tests.
        if ["models", "paints"].iter().any(|&table| source[table] != LAYER[table]) {
            model::check_all(&mut content.models.keys().filter_map(|id| ModelSource::of(id, &content)))?;
        }
        super::places::check(&content)?;
        content.scripts = super::tales::compile_all(&content, &source)?;
        if let Some(verbs) = verbs {
            keep_to_verbs(&mut content, verbs);
        }
        Ok(Pack { source: Arc::new(source), content: content.into(), notes: Vec::new(), realm: None })
    }
}

/// Puts back the texts, the statuses and the player's role that a realm cannot do without, where a game has replaced their tables.
fn with_what_realms_need(mut source: Value) -> Value {
    let texts = TEXTS.iter().map(|&(id, _)| ("texts", id));
    for (table, id) in texts.chain([DAMAGED, FOLLOWING, LOCKED].map(|id| ("statuses", id))) {
        if source[table][id].is_null() {
            let usual = [&*LAYER, &BUILT_IN.source].into_iter().find_map(|pack| pack[table].get(id));
            source[table][id] = usual.cloned().unwrap_or_default();
        }
    }
    // A game that has replaced the rosters knows nothing of those that the layer gives to its themes.
    for (id, theme) in LAYER["themes"].as_object().into_iter().flatten() {
        let is_lost = theme["roster"].as_str().is_some_and(|roster| source["rosters"].get(roster).is_none());
        if is_lost && source["themes"][id]["roster"] == theme["roster"] {
            let any_roster = source["rosters"].as_object().and_then(|rosters| rosters.keys().next().cloned());
            let usual = BUILT_IN.source["themes"][id].get("roster").cloned();
            source["themes"][id]["roster"] = usual.unwrap_or(any_roster.into());
        }
    }
    if source["roles"]["player"].is_null() {
        // What the built-in player carries may be gone with the other roles.
        source["roles"]["player"] = BUILT_IN.source["roles"]["player"].clone();
        source["roles"]["player"]["carries"] = Value::Array(Vec::new());
    }
    source
}

/// Makes a noun of each encounter and of all that levels hold, so that a realm has one kind of word for all of them.
fn add_encounters_as_nouns(pack: &mut Content) {
    let mut nouns = Vec::new();
    for (id, kind) in &pack.encounters {
        let group = match kind.family {
            Family::Hostile => ENEMIES,
            Family::Harmless => ANIMALS,
            Family::Hazard | Family::Special => SIGHTS,
        };
        // A hostile encounter shares its group with the enemies, which are weighed on another scale.
        let weight = if group == ENEMIES { kind.weight.min(1.0) } else { kind.weight };
        let noun = Noun { biomes: kind.biomes.clone(), threat: kind.family.threat(), weight, ..Noun::unlisted() };
        nouns.push((group, id.clone(), noun));
    }
    for roster in pack.rosters.values() {
        let monsters = roster.monsters.iter().chain([&roster.bosses]).flat_map(|choices| &choices.0);
        nouns.extend(monsters.map(|id| (ENEMIES, id.clone(), Noun::unlisted())));
        nouns.extend(roster.pickups.iter().map(|id| (RESOURCES, id.clone(), Noun::unlisted())));
        let rewards = roster.rewards.iter().flat_map(|choices| &choices.0);
        nouns.extend(rewards.map(|id| (TREASURES, id.clone(), Noun::unlisted())));
        nouns.extend(roster.events.keys().map(|id| (SIGHTS, id.clone(), Noun::unlisted())));
    }

    for (group, id, noun) in nouns {
        if !pack.targets.contains_key(group) {
            pack.targets.insert(group.into(), Table::new());
        }
        if let Some(group) = pack.targets.get_mut(group).filter(|group| !group.contains_key(&id)) {
            group.insert(id, noun);
        }
    }
}

fn check(pack: &Content) -> Result<()> {
    for (id, rule) in &pack.sites {
        let place = |key: &str| format!("pack.sites.{id}.{key}");
        span(rule.civilisation, &place("civilisation"))?;
        span(rule.threat, &place("threat"))?;
        for biome in &rule.biomes {
            check_reference(&pack.biomes, "biomes", biome, &place("biomes"))?;
        }
        templates(&rule.names, &["region"], &place("names"))?;
        for (role, count) in &rule.holds {
            span(*count, &place(&format!("holds.{role}")))?;
            if count.0[1] > MAX_HELD {
                return Err(error!(
                    InvalidInput,
                    "{}: {} is above the limit of {MAX_HELD}",
                    place("holds"),
                    count.0[1]
                ));
            }
            check_reference(&pack.roles, "roles", role, &place("holds"))?;
        }
    }
    for (id, rule) in &pack.factions {
        templates(std::slice::from_ref(&rule.name), &["region"], &format!("pack.factions.{id}.name"))?;
    }
    Ok(())
}

/// The most things of one role at a site. Plots are planned with all of a site, and slow down as it grows.
const MAX_HELD: u32 = 40;

impl Goal {
    /// The verb that a game needs for a plot's step with this goal.
    pub(crate) fn verb(self) -> &'static str {
        match self {
            Goal::Visit => "move",
            Goal::Defeat => "defeat",
            Goal::Gather => "take",
            Goal::Deliver => "give",
            Goal::Escort => "lead",
            Goal::Defend => "guard",
            Goal::Use => "use",
            Goal::Talk => "talk",
            Goal::Observe => "observe",
            Goal::Capture => "capture",
            Goal::Free => "free",
            Goal::Damage => "wound",
        }
    }
}

impl Content {
    /// The verb of one of the pack's actions.
    pub fn verb_of<'a>(&'a self, action: &'a Id) -> &'a Id {
        self.actions[action].verb.as_ref().unwrap_or(action)
    }
}

/// Takes away the actions of other verbs, and turns off each part of the grammar that leads to a step of theirs.
fn keep_to_verbs(pack: &mut Content, verbs: &[Id]) {
    let mut domain = std::mem::take(&mut pack.domain);
    domain.actions.retain(|action| verbs.contains(pack.verb_of(&action.id)));
    let is_allowed = |step: &super::plots::StepKind| verbs.iter().any(|verb| *verb == step.goal.verb());
    domain.grammar.keep_to_steps(&pack.steps.values().map(is_allowed).collect::<Vec<_>>());
    pack.domain = domain;
}
