//! What the player sees.

use questloom::Journal;
use questloom::cast::{Cast, Entity, EntityKind, PLAYER_ID};
use questloom::journal::{KeyState, Progress, QuestState, Report};
use questloom::quest::Goal;
use questloom::region::{Key, RegionId};

use crate::words::{pitch, plain, plain_lines};

/// Something that the player can do, and what the journal is told if they do it.
#[derive(Clone)]
pub struct Choice {
    pub text: String,
    pub report: Report,
}

/// A way out of the player's region.
struct Exit<'a> {
    to: RegionId,
    /// The name of the region that it leads to.
    name: &'a str,
    /// The name of the key that it needs, if it is locked.
    lock: Option<&'a str>,
}

fn exits(journal: &Journal) -> Vec<Exit<'_>> {
    let graph = journal.present_graph();
    let here = journal.region();
    let mut exits = Vec::new();
    for edge in graph.edges() {
        if !edge.leads_from(here) {
            continue;
        }
        let to = if edge.from == here { edge.to } else { edge.from };
        if let Ok(region) = graph.region(to) {
            exits.push(Exit { to, name: &region.name, lock: edge.lock.as_deref() });
        }
    }
    exits
}

/// The names of the keys that lie in the player's region.
fn keys_lying_here(journal: &Journal) -> Vec<String> {
    key_names(journal, &|key, state| state == KeyState::Lying && key.region == journal.region())
}

fn keys_carried(journal: &Journal) -> Vec<String> {
    key_names(journal, &|_, state| state == KeyState::Carried)
}

fn key_names(journal: &Journal, is_wanted: &dyn Fn(&Key, KeyState) -> bool) -> Vec<String> {
    let mut names = Vec::new();
    for (key, &state) in journal.graph().keys().iter().zip(journal.keys()) {
        if is_wanted(key, state) {
            names.push(key.name.to_string());
        }
    }
    names
}

/// One line of items under a heading, or nothing if there are no items.
fn list(heading: &str, items: &[String]) -> String {
    if items.is_empty() { String::new() } else { plain(&format!("  {heading}: {}", items.join(", "))) + "\n" }
}

fn statuses(entity: &Entity) -> Vec<String> {
    entity.statuses.iter().map(ToString::to_string).collect()
}

/// An entity's name, with its statuses in brackets.
fn describe(entity: &Entity) -> String {
    let statuses = statuses(entity);
    if statuses.is_empty() { entity.name.clone() } else { format!("{} ({})", entity.name, statuses.join(", ")) }
}

/// Describes all that is at a place or is carried by someone, except for the player.
fn describe_all_at(entities: &[Entity], holder: &str) -> Vec<String> {
    let is_there = |entity: &&Entity| entity.id != PLAYER_ID && entity.at.as_deref() == Some(holder);
    entities.iter().filter(is_there).map(describe).collect()
}

/// Describes the player's region, and the player.
pub fn look(journal: &Journal) -> String {
    let Ok(region) = journal.graph().region(journal.region()) else { return String::new() };
    let biome = region.biome.replace('_', " ");
    let mut text = plain(&format!("{}  ({biome}, threat {})", region.name, region.threat)) + "\n";

    // The graph has the stock that the region began with, and the journal knows how much is left.
    let mut stock = Vec::new();
    for (name, _) in region.stock.iter() {
        if let Ok(level) = journal.stock(region.id, name)
            && level.present > 0
        {
            stock.push(format!("{name} {}", level.present));
        }
    }
    text += &list("There are", &stock);
    text += &list("Lying here", &keys_lying_here(journal));

    // A map that is too small for a cast can still be walked.
    let cast = journal.cast().ok();
    let entities = cast.as_ref().map_or(&[][..], Cast::entities);
    for place in entities {
        if place.region == Some(region.id) {
            text += &list(&format!("At {}", place.name), &describe_all_at(entities, &place.id));
        }
    }

    // The player is the first of the cast.
    let mut carried = describe_all_at(entities, PLAYER_ID);
    carried.extend(keys_carried(journal));
    text += &list("You carry", &carried);
    if let Some(player) = entities.first() {
        text += &list("You are", &statuses(player));
    }

    let mut ways = Vec::new();
    for Exit { to, name, lock } in exits(journal) {
        ways.push(match lock {
            Some(key) => format!("{name} ({to}, locked: {key})"),
            None => format!("{name} ({to})"),
        });
    }
    text + &list("Ways", &ways)
}

/// What can be done here, with what quests ask for first.
pub fn choices(journal: &Journal) -> Vec<Choice> {
    let here = journal.region();

    // A quest may ask for what could be done anyway. It is then listed once, in the quest's words.
    let mut choices: Vec<Choice> = Vec::new();
    let mut offer = |text: String, report: Report| {
        if choices.iter().all(|choice| choice.report != report) {
            choices.push(Choice { text, report });
        }
    };
    for progress in journal.quests() {
        if let Ok(hint) = journal.hint(progress.quest.id)
            && matches!(hint.report, Report::Did { .. })
        {
            offer(hint.text.to_string(), hint.report);
        }
    }

    // Keys can be picked up, and used on their locks.
    for key in keys_lying_here(journal) {
        offer(format!("Pick up the {key}."), Report::Did { goal: Goal::Gather, target: Some(key), count: 1 });
    }
    let carried = keys_carried(journal);
    for Exit { to, name, lock } in exits(journal) {
        if let Some(key) = carried.iter().find(|key| Some(key.as_str()) == lock) {
            offer(format!("Open the way to {name} with the {key}."), Report::Way { from: here, to, is_open: true });
        }
    }

    // The pack's actions are offered too, except for those about a place in another region. Travel is for `go`.
    let cast = journal.cast().ok();
    let is_elsewhere = |id: &String| {
        let region = cast.as_ref().and_then(|cast| cast.entity(id).ok()?.region);
        region.is_some_and(|region| region != here)
    };
    for action in journal.possible_actions().unwrap_or_default() {
        if !action.subjects.iter().any(is_elsewhere) {
            offer(
                action.text.to_string(),
                Report::Acted { action: action.rule.to_string(), subjects: action.subjects },
            );
        }
    }
    choices
}

/// A quest as the journal shows it: steps that are done have an `x`, and the one in hand has a `>`.
pub fn quest(progress: &Progress, journal: &Journal) -> String {
    let quest = &progress.quest;
    let home = journal.graph().region(quest.giver.region).map_or("", |region| &region.name);
    let state = format!("{:?}", progress.state).to_lowercase();
    let mut lines = vec![
        format!(
            "Quest {}: {}  ({state}, difficulty {}, {} coins)",
            quest.id, quest.title, quest.difficulty, quest.reward.coins
        ),
        format!("  From {}, in {home}.", quest.giver.name),
    ];
    lines.extend(pitch(quest));

    for (index, step) in quest.steps.iter().enumerate() {
        let is_in_hand = index == progress.step && progress.state == QuestState::Active;
        let mark = if index < progress.step {
            'x'
        } else if is_in_hand {
            '>'
        } else {
            ' '
        };
        let mut line = format!("  [{mark}] {}", step.text);
        if is_in_hand && progress.count > 0 {
            line += &format!(" ({} of {})", progress.count, step.count);
        }
        if let Some(bonus) = &step.bonus {
            line += &format!(" Bonus: {}", bonus.text);
        }
        lines.push(line);
    }
    plain_lines(&lines)
}

/// The whole journal, except for the quests of a line that are still to come.
pub fn quests(journal: &Journal) -> String {
    let shown = journal.quests().filter(|progress| progress.state != QuestState::Waiting);
    let text: String = shown.map(|progress| quest(&progress, journal)).collect();
    if text.is_empty() { "Your journal is empty.\n".into() } else { text }
}

/// A line for each of the cast, with their id and where they are.
pub fn cast(cast: &Cast, graph: &questloom::region::RegionGraph) -> String {
    let mut lines = Vec::new();
    for entity in cast.entities() {
        let whereabouts = match (&entity.at, entity.region) {
            (Some(holder), _) => format!("at {holder}"),
            (None, Some(region)) => match graph.region(region) {
                Ok(region) => format!("in region {}", questloom::region::RegionRef::from(region)),
                Err(_) => format!("in region {region}"),
            },
            (None, None) if entity.kind == EntityKind::Item => "gone".into(),
            (None, None) => "on the road".into(),
        };
        lines.push(format!("{:20} {}, {whereabouts}", entity.id, describe(entity)));
    }
    plain_lines(&lines)
}
