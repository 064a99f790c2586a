//! A game's own graph, from JSON.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::builder::{EdgeDraft, GraphBuilder, RegionDraft};
use super::graph::{Region, RegionGraph, RegionId};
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
    regions: Vec<RegionEntry>,
    /// The two-way links between them.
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
    /// A number or a text. Texts are numbered in order, with the lowest numbers that are free.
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
        let _room = crate::input::estimate::file("the graph", text.as_ref())?;
        let value = unwrap_graph(json::parse(text.as_ref())?);
        let file: GraphFile = conform::read(value, &SCHEMA, "graph")?;

        // The file may name regions by text, and the builder knows them only by number.
        let ids = assign_ids(&file.regions)?;
        let resolve = |region: &RegionRef, place: fmt::Arguments| {
            let missing = || error!(InvalidInput, "graph.{place}: there is no region {region}");
            ids.get(&region.folded()).copied().ok_or_else(missing)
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
            builder.add_edge(EdgeDraft { from, to, cost: edge.cost, lock: edge.lock })?;
        }
        for (i, key) in file.keys.into_iter().enumerate() {
            let region = resolve(&key.region, format_args!("keys[{i}].region"))?;
            builder.add_key(key.name, region, key.single_use);
        }
        if let Some(spawn) = &file.spawn {
            builder.set_spawn(resolve(spawn, format_args!("spawn"))?);
        }
        builder.build(seed, pack)
    }

    /// The JSON Schema of what [`RegionGraph::from_json`] reads.
    pub(crate) fn schema() -> &'static Value {
        &SCHEMA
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
        Err(error!(NotFound, "there is no region {region}; {}", hint(&text, known.map(|(_, name)| name))))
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
fn unwrap_graph(mut value: Value) -> Value {
    if let Some(fields) = value.as_object_mut() {
        for (key, field) in fields {
            if conform::same_key(key, "graph") {
                return field.take();
            }
        }
    }
    value
}

/// The number of each region, by its folded id. A region with a text id gets the lowest number that is still free.
fn assign_ids(regions: &[RegionEntry]) -> Result<BTreeMap<RegionRef, RegionId>> {
    let mut taken = BTreeSet::new();
    for region in regions {
        if let RegionRef::Number(id) = region.id {
            taken.insert(id);
        }
    }

    let mut free = (0..).filter(|id| !taken.contains(id));
    let mut ids = BTreeMap::new();
    for (i, region) in regions.iter().enumerate() {
        let id = match region.id {
            RegionRef::Number(id) => id,
            RegionRef::Text(_) => free.next().unwrap_or_default(),
        };
        let is_new = ids.insert(region.id.folded(), id).is_none();
        ensure!(is_new, InvalidInput, "graph.regions[{i}].id: region {} is given twice", region.id);
    }
    Ok(ids)
}
