//! `map.json` and `quests.json`. Regions go by the ids that their graph came with, numbers or texts.

use serde::Serialize;
use serde_json::{Value, json};

use crate::base::geometry::Point;
use crate::cast::{Cast, Encounters, Entity, EntityKind};
use crate::map::Map;
use crate::quest::{Quest, Step};
use crate::region::{Edge, Key, Region, RegionGraph, RegionId, RegionRef};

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
    let region = |region: &Region| {
        let Region { name, threat, act, civilisation, biome, tags, stock, .. } = region;
        json!({
            "id": RegionRef::from(region), "name": name, "position": point(region.position), "threat": threat, "act": act,
            "civilisation": civilisation, "biome": biome, "tags": tags, "stock": stock,
        })
    };
    let edge = |edge: &Edge| {
        let entry =
            json!({ "from": known_as(graph, edge.from), "to": known_as(graph, edge.to), "cost": short(edge.cost) });
        with(entry, "lock", edge.lock.as_ref())
    };
    let key =
        |key: &Key| json!({ "name": key.name, "region": known_as(graph, key.region), "single_use": key.single_use });
    json!({
        "spawn": RegionRef::from(graph.spawn()),
        "regions": graph.regions().iter().map(region).collect::<Value>(),
        "edges": graph.edges().iter().map(edge).collect::<Value>(),
        "keys": graph.keys().iter().map(key).collect::<Value>(),
    })
}

/// Quests that were made on this graph.
pub fn quests_json<'a>(quests: impl IntoIterator<Item = &'a Quest>, graph: &RegionGraph) -> Value {
    let step = |step: &Step| {
        let Step { objective, goal, target, count, holds, task, text, .. } = step;
        let entry = json!({
            "region": known_as(graph, step.region), "position": point(step.position), "objective": objective, "goal": goal,
            "target": target, "count": count, "holds": holds, "task": task, "text": text,
        });
        let entry = with(with(with(entry, "bonus", step.bonus.as_ref()), "beat", step.beat), "npc", step.npc.as_ref());
        let entry = with(entry, "terms", step.terms.as_ref());
        let keys = step.fetch.iter().map(|key| json!({ "name": key.name, "region": known_as(graph, key.region) }));
        with(entry, "fetch", (!step.fetch.is_empty()).then(|| keys.collect::<Value>()))
    };
    let quest = |quest: &Quest| {
        let Quest { id, method, title, giver, difficulty, reward, .. } = quest;
        let giver_json =
            json!({ "name": giver.name, "region": known_as(graph, giver.region), "position": point(giver.position) });
        let entry = json!({
            "id": id, "method": method, "title": title, "difficulty": difficulty, "reward": reward,
            "giver": with(giver_json, "id", giver.id.as_ref()),
            "route": quest.route.iter().map(|&region| known_as(graph, region)).collect::<Vec<_>>(),
            "steps": quest.steps.iter().map(step).collect::<Value>(),
        });
        if let Some(plot) = &quest.plot {
            let facts = [
                ("strategy", json!(plot.strategy)),
                ("motivation", json!(plot.motivation)),
                ("pitch", json!(plot.pitch)),
                ("depth", json!(plot.depth)),
                ("path_count", json!(plot.path_count)),
                ("certainty", json!(plot.certainty)),
                ("approach_count", json!(plot.approach_count)),
                ("uniqueness", json!(short(plot.uniqueness))),
                ("weight_of_choice", json!(short(plot.weight_of_choice))),
                ("neighbourhood", json!(plot.neighbourhood)),
            ];
            return facts.into_iter().fold(entry, |entry, (key, value)| with(entry, key, Some(value)));
        }
        let Some(drama) = &quest.drama else { return entry };
        let threats: Vec<u8> =
            quest.steps.iter().flat_map(|step| graph.region(step.region)).map(|region| region.threat).collect();
        let facts = [
            ("act", json!(drama.act)),
            ("challenges", json!(drama.challenges)),
            ("distance", json!(short(drama.distance))),
            ("threats", json!(threats)),
        ];
        facts.into_iter().fold(entry, |entry, (key, value)| with(entry, key, Some(value)))
    };
    json!({ "quests": quests.into_iter().map(quest).collect::<Value>() })
}

/// A cast on this graph, as [`Cast::from_json`] reads it.
pub fn cast_json(cast: &Cast, graph: &RegionGraph) -> Value {
    let entry = |entity: &Entity| {
        let Entity { id, name, role, at, region, level, rank, traits, statuses, friends, enemies, character, .. } =
            entity;
        let mut entry = json!({
            "id": id, "name": name, "role": role, "at": at, "region": region.map(|id| known_as(graph, id)),
            "level": level, "rank": rank, "traits": traits, "statuses": statuses, "friends": friends,
            "enemies": enemies, "character": character,
        });
        let is_given = |value: &Value| !value.is_null() && value.as_array().is_none_or(|list| !list.is_empty());
        entry.as_object_mut().into_iter().for_each(|fields| fields.retain(|_, value| is_given(value)));
        entry
    };
    let [characters, items, places] =
        EntityKind::ALL.map(|kind| cast.entities().iter().filter(|it| it.kind == kind).map(entry).collect::<Value>());
    json!({ "places": places, "characters": characters, "items": items })
}

/// Encounters that were placed on this graph.
pub fn encounters_json(Encounters { placed, absent }: &Encounters, graph: &RegionGraph) -> Value {
    let placed = placed.iter().map(|it| json!({ "id": it.id, "family": it.family, "region": known_as(graph, it.region), "position": point(it.position) }));
    let absent = absent.iter().map(|kind| json!({ "id": kind.id, "lacks_biome": kind.lacks_biome }));
    json!({ "encounters": placed.collect::<Value>(), "absent": absent.collect::<Value>() })
}

fn known_as(graph: &RegionGraph, id: RegionId) -> RegionRef {
    graph.region(id).map_or(RegionRef::Number(id), RegionRef::from)
}

pub(super) fn with(mut entry: Value, key: &str, value: Option<impl Serialize>) -> Value {
    if let Some(value) = value {
        entry[key] = json!(value);
    }
    entry
}

/// The shortest decimal that reads back as the same `f32`. Widened as it is, 0.1 would be written 0.10000000149011612.
pub(super) fn short(number: f32) -> f64 {
    number.to_string().parse().unwrap_or(number.into())
}

pub(super) fn point(point: Point) -> [f64; 3] {
    point.map(short)
}
