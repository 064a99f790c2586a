//! `map.json` and `quests.json`. Regions go by the ids that their graph came with, numbers or texts.

use serde::Serialize;
use serde_json::{Value, json};

use crate::base::geometry::Point;
use crate::cast::{Cast, Encounters, Entity, EntityKind};
use crate::map::Map;
use crate::quest::{Quest, Step};
use crate::region::{Edge, Key, Region, RegionGraph, RegionRef};

/// A map's seed, checksum, spawn and graph, and what its kind adds. Seed and checksum are strings, since many readers
/// round large numbers.
pub fn map_json(map: &Map) -> Value {
    let graph = map.graph();
    let spawn = graph.spawn();
    let mut file = json!({
        "kind": map.kind().name(),
        "seed": map.seed().to_string(),
        "checksum": format!("{:016x}", map.checksum()),
        "spawn": { "region": RegionRef::from(spawn), "position": point(spawn.position) },
        "graph": graph_json(graph),
    });
    super::land::add(&mut file, map);
    super::level::add(&mut file, map);
    file
}

fn graph_json(graph: &RegionGraph) -> Value {
    let regions: Value = graph.regions().iter().map(region_json).collect();
    let edges: Value = graph.edges().iter().map(|edge| edge_json(edge, graph)).collect();
    let keys: Value = graph.keys().iter().map(|key| key_json(key, graph)).collect();
    json!({ "spawn": RegionRef::from(graph.spawn()), "regions": regions, "edges": edges, "keys": keys })
}

fn region_json(region: &Region) -> Value {
    json!({
        "id": RegionRef::from(region),
        "name": region.name,
        "position": point(region.position),
        "threat": region.threat,
        "act": region.act,
        "civilisation": region.civilisation,
        "biome": region.biome,
        "tags": region.tags,
        "stock": region.stock,
    })
}

fn edge_json(edge: &Edge, graph: &RegionGraph) -> Value {
    let [from, to] = edge.one_way().unwrap_or([edge.from, edge.to]);
    let mut entry = json!({
        "from": graph.reference(from),
        "to": graph.reference(to),
        "cost": shortest_decimal(edge.cost),
    });
    set_if_some(&mut entry, "lock", edge.lock.as_ref());
    set_if_some(&mut entry, "one_way", edge.one_way().map(|_| true));
    entry
}

fn key_json(key: &Key, graph: &RegionGraph) -> Value {
    json!({ "name": key.name, "region": graph.reference(key.region), "single_use": key.single_use })
}

/// Quests that were made on this graph.
pub fn quests_json<'a>(quests: impl IntoIterator<Item = &'a Quest>, graph: &RegionGraph) -> Value {
    let quests: Value = quests.into_iter().map(|quest| quest_json(quest, graph)).collect();
    json!({ "quests": quests })
}

fn quest_json(quest: &Quest, graph: &RegionGraph) -> Value {
    let mut giver = json!({
        "name": quest.giver.name,
        "region": graph.reference(quest.giver.region),
        "position": point(quest.giver.position),
    });
    set_if_some(&mut giver, "id", quest.giver.id.as_ref());
    let route: Vec<RegionRef> = quest.route.iter().map(|&region| graph.reference(region)).collect();
    let steps: Value = quest.steps.iter().map(|step| step_json(step, graph)).collect();
    let mut entry = json!({
        "id": quest.id,
        "method": quest.method,
        "title": quest.title,
        "difficulty": quest.difficulty,
        "reward": quest.reward,
        "giver": giver,
        "route": route,
        "steps": steps,
    });

    // Plots and arcs each add the measures of their own method.
    if let Some(plot) = &quest.plot {
        entry["strategy"] = json!(plot.strategy);
        entry["motivation"] = json!(plot.motivation);
        entry["pitch"] = json!(plot.pitch);
        entry["depth"] = json!(plot.depth);
        entry["path_count"] = json!(plot.path_count);
        entry["certainty"] = json!(plot.certainty);
        entry["approach_count"] = json!(plot.approach_count);
        entry["uniqueness"] = json!(shortest_decimal(plot.uniqueness));
        entry["weight_of_choice"] = json!(shortest_decimal(plot.weight_of_choice));
        entry["neighbourhood"] = json!(plot.neighbourhood);
    } else if let Some(drama) = &quest.drama {
        let regions = quest.steps.iter().filter_map(|step| graph.region(step.region).ok());
        let threats: Vec<u8> = regions.map(|region| region.threat).collect();
        entry["act"] = json!(drama.act);
        entry["challenges"] = json!(drama.challenges);
        entry["distance"] = json!(shortest_decimal(drama.distance));
        entry["threats"] = json!(threats);
    }
    entry
}

fn step_json(step: &Step, graph: &RegionGraph) -> Value {
    let mut entry = json!({
        "region": graph.reference(step.region),
        "position": point(step.position),
        "objective": step.objective,
        "goal": step.goal,
        "target": step.target,
        "count": step.count,
        "holds": step.holds,
        "task": step.task,
        "text": step.text,
    });
    set_if_some(&mut entry, "bonus", step.bonus.as_ref());
    set_if_some(&mut entry, "beat", step.beat);
    set_if_some(&mut entry, "npc", step.npc.as_ref());
    set_if_some(&mut entry, "terms", step.terms.as_ref());
    if !step.fetch.is_empty() {
        let key_json = |key: &Key| json!({ "name": key.name, "region": graph.reference(key.region) });
        entry["fetch"] = step.fetch.iter().map(key_json).collect();
    }
    entry
}

/// A cast on this graph, as [`Cast::from_json`] reads it.
pub fn cast_json(cast: &Cast, graph: &RegionGraph) -> Value {
    let [characters, items, places] = EntityKind::ALL.map(|kind| {
        let of_kind = cast.entities().iter().filter(|entity| entity.kind == kind);
        of_kind.map(|entity| entity_json(entity, graph)).collect::<Value>()
    });
    json!({ "places": places, "characters": characters, "items": items })
}

fn entity_json(entity: &Entity, graph: &RegionGraph) -> Value {
    let mut entry = json!({
        "id": entity.id,
        "name": entity.name,
        "role": entity.role,
        "at": entity.at,
        "region": entity.region.map(|id| graph.reference(id)),
        "level": entity.level,
        "rank": entity.rank,
        "traits": entity.traits,
        "statuses": entity.statuses,
        "friends": entity.friends,
        "enemies": entity.enemies,
        "character": entity.character,
    });
    // Leave out nulls and empty lists, as someone writing the file by hand would.
    if let Some(fields) = entry.as_object_mut() {
        fields.retain(|_, value| !value.is_null() && !value.as_array().is_some_and(Vec::is_empty));
    }
    entry
}

/// Encounters that were placed on this graph.
pub fn encounters_json(Encounters { placed, absent }: &Encounters, graph: &RegionGraph) -> Value {
    let placed = placed.iter().map(|encounter| {
        json!({
            "id": encounter.id,
            "family": encounter.family,
            "region": graph.reference(encounter.region),
            "position": point(encounter.position),
        })
    });
    let absent = absent.iter().map(|kind| json!({ "id": kind.id, "lacks_biome": kind.lacks_biome }));
    json!({ "encounters": placed.collect::<Value>(), "absent": absent.collect::<Value>() })
}

/// Adds a key to an object if there is a value for it, so that the file has no null there.
pub(super) fn set_if_some(entry: &mut Value, key: &str, value: Option<impl Serialize>) {
    if let Some(value) = value {
        entry[key] = json!(value);
    }
}

/// The shortest decimal that reads back as the same `f32`. Widened as it is, 0.1 would be written 0.10000000149011612.
pub(super) fn shortest_decimal(number: f32) -> f64 {
    number.to_string().parse().unwrap_or(number.into())
}

pub(super) fn point(point: Point) -> [f64; 3] {
    point.map(shortest_decimal)
}
