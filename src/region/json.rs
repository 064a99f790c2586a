//! A game's own graph, from JSON.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::builder::{EdgeDraft, GraphBuilder, RegionDraft};
use super::graph::{Direction, Region, RegionGraph, RegionId};
use crate::base::error::{Result, ensure, error};
use crate::base::geometry::Point;
use crate::base::id::Id;
use crate::determinism::seed::Seed;
use crate::execution::cached::Cached;
use crate::input::{conform, json, suggest::hint, text::tidy};
use crate::options::stored;
use crate::pack::Pack;
use crate::pack::Table;

static SCHEMA: Cached<Value> = Cached::new(stored::schema_of::<GraphFile>);

/// How JSON names a region: by number, or by text.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(untagged)]
pub enum RegionRef {
    /// Its id.
    Number(RegionId),
    /// Its label, or else its name, in any letter case.
    Text(String),
}

impl RegionRef {
    /// The form in which two references are compared: text is tidied and in lower case.
    fn folded(&self) -> Self {
        match self {
            Self::Text(text) => Self::Text(tidy(text).to_lowercase()),
            number => number.clone(),
        }
    }

    /// The id that it is, or that its text spells, as "007" spells 7.
    pub(crate) fn as_id(&self) -> Option<RegionId> {
        match self {
            Self::Number(id) => Some(*id),
            Self::Text(text) => {
                let number: f64 = text.trim().parse().ok()?;
                let is_id = number.fract() == 0.0 && (0.0..=i32::MAX.into()).contains(&number);
                is_id.then_some(number as RegionId)
            }
        }
    }
}

impl From<RegionId> for RegionRef {
    fn from(id: RegionId) -> Self {
        Self::Number(id)
    }
}

impl From<&Region> for RegionRef {
    fn from(region: &Region) -> Self {
        region.label.clone().map_or(Self::Number(region.id), Self::Text)
    }
}

impl fmt::Display for RegionRef {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(id) => write!(formatter, "{id}"),
            Self::Text(text) => write!(formatter, "{text:?}"),
        }
    }
}

impl JsonSchema for RegionRef {
    fn schema_name() -> Cow<'static, str> {
        "RegionRef".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({ "type": ["integer", "string"], "minimum": 0, "maximum": i32::MAX, "minLength": 1 })
    }
}

/// A game's own region graph. Only ids and the ends of edges are required.
#[derive(Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, schemars(title = "Graph"))]
pub(crate) struct GraphFile {
    /// The places.
    #[cfg_attr(test, schemars(length(max = super::MAX_REGIONS)))]
    regions: Vec<RegionEntry>,
    /// The links between them.
    #[serde(default)]
    edges: Vec<EdgeEntry>,
    /// Keys to the locks on edges.
    #[serde(default)]
    keys: Vec<KeyEntry>,
    /// Where the player starts. Unset, it is the most civilised region of the largest connected part.
    spawn: Option<RegionRef>,
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
struct RegionEntry {
    /// A number or a text. A text gets the number that it spells, if it spells one, or else the lowest that is free.
    id: RegionRef,
    /// What quest text calls it. Unset, it is a text id, or a made-up name.
    name: Option<String>,
    /// x, y and z. Unset, it is laid out by its distance from the spawn.
    #[cfg_attr(test, schemars(extend("x-unit" = "m")))]
    position: Option<Point>,
    /// How dangerous it is. Unset, it rises with the distance from the spawn.
    #[cfg_attr(test, schemars(range(min = 1, max = 10)))]
    threat: Option<u8>,
    /// The part of the story that it belongs to. Unset, it is 0, 1 or 2 by the distance from the spawn.
    act: Option<u8>,
    /// 1 to 6 is wild, 7 to 9 countryside and 10 a town. Unset, it falls with the distance from the spawn.
    #[cfg_attr(test, schemars(range(min = 1, max = 10)))]
    civilisation: Option<u8>,
    /// Its kind of country, from the pack or of the game's own. Unset, it is grassland.
    biome: Option<Id>,
    /// Marks for the game's own use.
    #[serde(default)]
    tags: Vec<Id>,
    /// Counts by name; true is 1. Unset, it is drawn from the pack's rules, while `{}` stays empty.
    stock: Option<Table<Count>>,
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
struct Count(#[cfg_attr(test, schemars(extend("type" = ["integer", "boolean"])))] u32);

#[derive(Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
struct EdgeEntry {
    /// One end.
    from: RegionRef,
    /// The other end.
    to: RegionRef,
    /// The effort of travelling it. Unset, it is the distance between the ends, or 1 if one has no position.
    #[cfg_attr(test, schemars(range(min = 0.0)))]
    cost: Option<f32>,
    /// The name of the key that opens it.
    lock: Option<Id>,
    /// Whether it leads only from `from` to `to`. No quest takes one that could strand the player.
    #[serde(default)]
    one_way: bool,
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(deny_unknown_fields)]
struct KeyEntry {
    /// The name that it shares with its locks.
    name: Id,
    /// Where it lies.
    region: RegionRef,
    /// Whether opening one lock uses it up.
    #[serde(default)]
    single_use: bool,
}

impl RegionGraph {
    /// Reads a graph, or a whole `map.json` with one in it. The seed and the pack fill in what it leaves open.
    pub fn from_json(text: impl AsRef<[u8]>, seed: Seed, pack: &Pack) -> Result<Self> {
        let _room = crate::input::estimate::file("the graph", text.as_ref(), &SCHEMA)?;
        let parsed = json::parse_file(text.as_ref(), &SCHEMA)?;
        let file: GraphFile = conform::read(unwrap_graph(parsed.value)?, &SCHEMA, "graph")?;

        // The file may name regions by text, and the builder knows them only by number.
        let ids = assign_ids(&file.regions)?;
        let resolve = |region: &RegionRef, place: fmt::Arguments| {
            let missing = || error!(InvalidInput, "graph.{place}: there is no region {region}");
            let spelt = || ids.get(&RegionRef::Number(region.as_id()?));
            ids.get(&region.folded()).or_else(spelt).copied().ok_or_else(missing)
        };

        let mut builder = GraphBuilder::default();
        for region in file.regions {
            let id = ids[&region.id.folded()];
            builder.add_region(region.into_draft(id))?;
        }
        for (i, edge) in file.edges.into_iter().enumerate() {
            let from = resolve(&edge.from, format_args!("edges[{i}].from"))?;
            let to = resolve(&edge.to, format_args!("edges[{i}].to"))?;
            ensure!(from != to, InvalidInput, "graph.edges[{i}]: joins region {} to itself", edge.from);
            let direction = if edge.one_way { Direction::Forward } else { Direction::Both };
            builder.add_edge(EdgeDraft { from, to, cost: edge.cost, lock: edge.lock, direction })?;
        }
        for (i, key) in file.keys.into_iter().enumerate() {
            let region = resolve(&key.region, format_args!("keys[{i}].region"))?;
            builder.add_key(key.name, region, key.single_use);
        }
        if let Some(spawn) = &file.spawn {
            builder.set_spawn(resolve(spawn, format_args!("spawn"))?);
        }
        let mut graph = builder.build(seed, pack)?;
        graph.add_notes(parsed.notes);
        Ok(graph)
    }

    /// The JSON Schema of what [`RegionGraph::from_json`] reads.
    pub(crate) fn schema() -> &'static Value {
        &SCHEMA
    }

    /// How files and messages name a region: by its text id if it has one, or else by its number.
    pub(crate) fn reference(&self, id: RegionId) -> RegionRef {
        self.region(id).map_or(RegionRef::Number(id), RegionRef::from)
    }

    /// The region with this id, label or name.
    pub fn find(&self, region: &RegionRef) -> Result<&Region> {
        let text = match region.folded() {
            RegionRef::Number(id) => return self.region(id),
            RegionRef::Text(text) => text,
        };
        // All labels come before all names, so a label wins over another region's name.
        let labels = self.regions().iter().filter_map(|region| Some((region, region.label.as_ref()?)));
        let names = self.regions().iter().map(|region| (region, &region.name));
        let known = labels.chain(names);
        for (candidate, name) in known.clone() {
            if tidy(name).to_lowercase() == text {
                return Ok(candidate);
            }
        }
        let spelt = region.as_id().and_then(|id| self.region(id).ok());
        spelt.ok_or_else(|| {
            error!(NotFound, "there is no region {region}; {}", hint(&text, known.map(|(_, name)| name)))
        })
    }
}

impl RegionEntry {
    fn into_draft(self, id: RegionId) -> RegionDraft {
        let label = match &self.id {
            RegionRef::Text(label) => Some(tidy(label)),
            RegionRef::Number(_) => None,
        };
        RegionDraft {
            label,
            name: self.name.as_deref().map(tidy),
            position: self.position,
            threat: self.threat,
            act: self.act,
            civilisation: self.civilisation,
            biome: self.biome,
            tags: self.tags,
            stock: self.stock.map(|counts| counts.iter().map(|(name, &Count(count))| (name.clone(), count)).collect()),
            ..RegionDraft::new(id)
        }
    }
}

/// The graph inside a whole `map.json`, or the value itself if it holds none.
fn unwrap_graph(mut value: Value) -> Result<Value> {
    let Some(fields) = value.as_object_mut() else { return Ok(value) };
    let Some(graph_key) = fields.keys().find(|key| conform::same_key(key, "graph")).cloned() else { return Ok(value) };

    // The rest of a `map.json` is passed over, but a part of the graph that has strayed there must not be. The spawn
    // of a `map.json` is an object, and is in its graph as well.
    for (key, field) in &*fields {
        let is_list = ["regions", "edges", "keys"].iter().any(|part| conform::same_key(part, key));
        let is_spawn = conform::same_key("spawn", key) && !field.is_object();
        ensure!(
            !is_list && !is_spawn,
            InvalidInput,
            "{key:?} stands beside \"graph\", where it is not read; move it inside"
        );
    }
    Ok(fields[&graph_key].take())
}

/// The number of each region, by its folded id. A text id that spells a free number gets that number and also goes by
/// it. Any other text id gets the lowest number that is still free.
fn assign_ids(regions: &[RegionEntry]) -> Result<BTreeMap<RegionRef, RegionId>> {
    let mut taken = BTreeSet::new();
    for region in regions {
        if let RegionRef::Number(id) = region.id {
            taken.insert(id);
        }
    }
    let mut own_numbers = Vec::with_capacity(regions.len());
    for region in regions {
        own_numbers.push(match region.id {
            RegionRef::Number(id) => Some(id),
            RegionRef::Text(_) => region.id.as_id().filter(|&id| taken.insert(id)),
        });
    }

    let mut free = (0..).filter(|id| !taken.contains(id));
    let mut ids = BTreeMap::new();
    for (i, (region, own_number)) in regions.iter().zip(own_numbers).enumerate() {
        let id = own_number.or_else(|| free.next()).unwrap_or_default();
        let is_new = ids.insert(region.id.folded(), id).is_none();
        ensure!(is_new, InvalidInput, "graph.regions[{i}].id: region {} is given twice", region.id);
        if own_number.is_some() {
            ids.insert(RegionRef::Number(id), id);
        }
    }
    Ok(ids)
}
