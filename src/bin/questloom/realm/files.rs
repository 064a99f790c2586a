//! `realm.json` and `tales.json`. Scripts rely on their shapes, so keys may only be added.

use questloom::Point;
use questloom::realm::{Area, Faction, Portal, Realm, RealmQuest, Site, Speech, Stage, Thing};
use serde_json::{Map, Value, json};

use super::Listed;
use crate::failure::Outcome;

/// The realm as it is now. Its things are the player, those that are `present`, and then those that have left.
pub fn realm<'a>(realm: &Realm, present: &[Thing], departed: impl Iterator<Item = &'a Thing>) -> Outcome<Value> {
    let mut things = vec![thing(&realm.thing("player")?)];
    things.extend(present.iter().map(thing));
    // One that has left may since have come back.
    for departed in departed.filter(|departed| realm.thing(&departed.id).is_err()) {
        let mut entry = thing(departed);
        entry["gone"] = true.into();
        things.push(entry);
    }

    // The long lists are moved in afterwards, since the macro would copy them.
    let mut file = json!({
        "seed": realm.seed().to_string(),
        "checksum": format!("{:016x}", realm.checksum()),
        "time": realm.time(),
        "ruled_out": realm.ruled_out(),
    });
    file["areas"] = realm.areas().iter().map(area).collect();
    file["portals"] = realm.portals().iter().map(portal).collect();
    file["factions"] = realm.factions().iter().map(faction).collect();
    file["sites"] = realm.sites().iter().map(site).collect();
    file["things"] = things.into();
    Ok(file)
}

/// Only an area that is made has a checksum.
fn area(area: &Area) -> Value {
    json!({
        "id": area.id,
        "kind": area.kind.name(),
        "name": *area.name,
        "parent": area.parent,
        "first_region": area.first_region,
        "checksum": area.map.as_ref().map(|map| format!("{:016x}", map.checksum())),
    })
}

fn portal(portal: &Portal) -> Value {
    json!({
        "id": portal.id,
        "kind": portal.kind,
        "name": *portal.name,
        "area": portal.area,
        "region": portal.region,
        "position": point(portal.position),
        "to_area": portal.to_area,
        "exit": portal.exit,
    })
}

fn faction(faction: &Faction) -> Value {
    json!({ "id": faction.id, "name": *faction.name, "standing": faction.standing })
}

fn site(site: &Site) -> Value {
    json!({
        "id": site.id,
        "kind": site.kind,
        "name": *site.name,
        "area": site.area,
        "region": site.region,
        "position": point(site.position),
        "radius": decimal(site.radius),
    })
}

fn thing(thing: &Thing) -> Value {
    let mut entry = json!({
        "id": thing.id,
        "kind": thing.kind.name(),
        "role": thing.role,
        "name": *thing.name,
        "area": thing.area,
        "region": thing.region,
        "home": thing.home,
        "level": thing.level,
        "statuses": thing.statuses,
    });
    match &thing.holder {
        Some(holder) => entry["holder"] = json!(holder),
        None => {
            entry["position"] = point(thing.position);
            entry["facing"] = decimal(thing.facing).into();
        }
    }
    for (key, id) in [("faction", &thing.faction), ("group", &thing.group)] {
        if let Some(id) = id {
            entry[key] = json!(id);
        }
    }
    entry
}

/// The quests, with the ending of each if they were played.
pub fn tales(quests: &[Listed], is_played: bool) -> Value {
    let mut entries = Vec::new();
    for listed in quests {
        let mut entry = quest(&listed.quest);
        if is_played {
            entry["ending"] = json!(listed.ending);
        }
        entries.push(entry);
    }
    json!({ "quests": entries })
}

fn quest(quest: &RealmQuest) -> Value {
    let cast: Map<String, Value> = quest.cast.iter().map(|(part, id)| (part.to_string(), json!(id))).collect();
    let endings: Value = quest.endings.iter().map(|ending| json!({ "id": ending.id, "text": *ending.text })).collect();
    json!({
        "id": quest.id,
        "tale": quest.tale,
        "title": *quest.title,
        "giver": quest.giver,
        "cast": cast,
        "way_count": quest.way_count,
        "difficulty": quest.difficulty,
        "reward": quest.reward,
        "deadline": quest.deadline,
        "speech": speech(&quest.speech),
        "stages": quest.stages.iter().map(stage).collect::<Value>(),
        "endings": endings,
    })
}

fn speech(speech: &Speech) -> Value {
    json!({
        "offer": *speech.offer,
        "accept": *speech.accept,
        "refuse": *speech.refuse,
        "reminder": *speech.reminder,
        "success": *speech.success,
        "failure": *speech.failure,
        "rumour": *speech.rumour,
    })
}

fn stage(stage: &Stage) -> Value {
    let mut entry = json!({
        "id": stage.id,
        "text": *stage.text,
        "targets": stage.targets,
        "goal": stage.goal,
        "count": stage.count,
        "state": stage.state,
        "optional": stage.is_optional,
    });
    if let Some(bonus) = &stage.bonus {
        entry["bonus"] = json!({ "id": bonus.id, "text": *bonus.text, "coins": bonus.coins });
    }
    entry
}

/// The shortest decimal that reads back as the same `f32`. Widened as it is, 0.1 would be written 0.10000000149011612.
fn decimal(number: f32) -> f64 {
    number.to_string().parse().unwrap_or(number.into())
}

fn point(point: Point) -> Value {
    json!(point.map(decimal))
}
