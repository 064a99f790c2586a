//! What the player sees.

use questloom::Journal;
use questloom::cast::{Cast, Entity, EntityKind, PLAYER_ID};
use questloom::journal::{KeyState, Progress, QuestState, Report};
use questloom::quest::Goal;
use questloom::region::{Key, RegionId};

use crate::words::plain;

fn list(heading: &str, items: impl IntoIterator<Item = String>) -> String {
    let items: Vec<String> = items.into_iter().collect();
    if items.is_empty() { String::new() } else { plain(&format!("  {heading}: {}", items.join(", "))) + "\n" }
}

fn keys(journal: &Journal, state: KeyState) -> impl Iterator<Item = &Key> {
    let all = journal.graph().keys().iter().zip(journal.keys());
    all.filter(move |(key, now)| **now == state && (state != KeyState::Lying || key.region == journal.region()))
        .map(|it| it.0)
}

/// The regions next to the player's, each with the key that it is locked by.
fn exits(journal: &Journal) -> impl Iterator<Item = (RegionId, &str, Option<&str>)> {
    let (graph, here) = (journal.present_graph(), journal.region());
    graph.edges().iter().filter(move |edge| [edge.from, edge.to].contains(&here)).filter_map(move |edge| {
        let region = graph.region(if edge.from == here { edge.to } else { edge.from }).ok()?;
        Some((region.id, &*region.name, edge.lock.as_deref()))
    })
}

fn describe(entity: &Entity) -> String {
    let states: Vec<&str> = entity.statuses.iter().map(|status| &**status).collect();
    if states.is_empty() { entity.name.clone() } else { format!("{} ({})", entity.name, states.join(", ")) }
}

pub fn look(journal: &Journal) -> String {
    let Ok(region) = journal.graph().region(journal.region()) else { return String::new() };
    let mut text =
        plain(&format!("{}  ({}, threat {})", region.name, region.biome.replace('_', " "), region.threat)) + "\n";
    let stock = region.stock.iter().filter_map(|(name, _)| Some((name, journal.stock(region.id, name).ok()?.present)));
    text += &list("There are", stock.filter(|it| it.1 > 0).map(|(name, count)| format!("{name} {count}")));
    text += &list("Lying here", keys(journal, KeyState::Lying).map(|key| key.name.to_string()));
    // A map too small for a cast can still be walked.
    let cast = journal.cast().ok();
    let entities = cast.iter().flat_map(Cast::entities);
    let held_by = |id: &str| {
        let is_held = |entity: &&Entity| entity.id != PLAYER_ID && entity.at.as_deref() == Some(id);
        entities.clone().filter(is_held).map(describe).collect::<Vec<_>>()
    };
    for place in entities.clone().filter(|entity| entity.region == Some(region.id)) {
        text += &list(&format!("At {}", place.name), held_by(&place.id));
    }
    let carried = keys(journal, KeyState::Carried).map(|key| key.name.to_string());
    text += &list("You carry", held_by(PLAYER_ID).into_iter().chain(carried));
    text += &list("You are", entities.clone().take(1).flat_map(|player| &player.statuses).map(ToString::to_string));
    let exit = |(id, name, lock): (RegionId, &str, Option<&str>)| match lock {
        Some(key) => format!("{name} ({id}, locked: {key})"),
        None => format!("{name} ({id})"),
    };
    text + &list("Ways", exits(journal).map(exit))
}

/// What can be done here, with what quests ask for first.
pub fn choices(journal: &Journal) -> Vec<(String, Report)> {
    let hints = journal.quests().filter_map(|progress| journal.hint(progress.quest.id).ok());
    let deeds =
        hints.filter(|hint| matches!(hint.report, Report::Did { .. })).map(|hint| (hint.text.to_string(), hint.report));
    let finds = keys(journal, KeyState::Lying).map(|key| {
        (
            format!("Pick up the {}.", key.name),
            Report::Did { goal: Goal::Gather, target: Some(key.name.to_string()), count: 1 },
        )
    });
    let doors = exits(journal).filter_map(|(to, name, lock)| {
        let key = keys(journal, KeyState::Carried).find(|key| Some(&*key.name) == lock)?;
        Some((
            format!("Open the way to {name} with the {}.", key.name),
            Report::Way { from: journal.region(), to, is_open: true },
        ))
    });
    let cast = journal.cast().ok();
    let is_far = |id: &String| {
        cast.as_ref().and_then(|cast| cast.entity(id).ok()?.region).is_some_and(|it| it != journal.region())
    };
    let actions =
        journal.possible_actions().unwrap_or_default().into_iter().filter(|it| !it.subjects.iter().any(is_far));
    let actions =
        actions.map(|it| (it.text.to_string(), Report::Acted { action: it.rule.to_string(), subjects: it.subjects }));
    let mut choices = Vec::<(String, Report)>::new();
    for choice in deeds.chain(finds).chain(doors).chain(actions) {
        if choices.iter().all(|known| known.1 != choice.1) {
            choices.push(choice);
        }
    }
    choices
}

pub fn quest(Progress { quest, state, step: next, count, .. }: &Progress, journal: &Journal) -> String {
    let home = journal.graph().region(quest.giver.region).map_or("", |region| &region.name);
    let (id, title, coins) = (quest.id, &quest.title, quest.reward.coins);
    let standing = format!("{state:?}").to_lowercase();
    let mut lines = vec![
        format!("Quest {id}: {title}  ({standing}, difficulty {}, {coins} coins)", quest.difficulty),
        format!("  From {}, in {home}.", quest.giver.name),
    ];
    lines.extend(quest.plot.iter().filter(|plot| !plot.pitch.is_empty()).map(|plot| format!("  “{}”", plot.pitch)));
    for (index, step) in quest.steps.iter().enumerate() {
        let is_next = index == *next && *state == QuestState::Active;
        let mark = if index < *next {
            'x'
        } else if is_next {
            '>'
        } else {
            ' '
        };
        let done = if is_next && *count > 0 { format!(" ({count} of {})", step.count) } else { String::new() };
        let bonus = step.bonus.as_ref().map(|bonus| format!(" Bonus: {}", bonus.text)).unwrap_or_default();
        lines.push(format!("  [{mark}] {}{done}{bonus}", step.text));
    }
    lines.iter().map(|line| plain(line) + "\n").collect()
}

pub fn quests(journal: &Journal) -> String {
    let shown = journal.quests().filter(|progress| progress.state != QuestState::Waiting);
    let text: String = shown.map(|progress| quest(&progress, journal)).collect();
    if text.is_empty() { "Your journal is empty.\n".into() } else { text }
}

pub fn cast(cast: &Cast) -> String {
    let line = |entity: &Entity| {
        let whereabouts = match (&entity.at, entity.region) {
            (Some(at), _) => format!("at {at}"),
            (_, Some(region)) => format!("in region {region}"),
            _ if entity.kind == EntityKind::Item => "gone".into(),
            _ => "on the road".into(),
        };
        plain(&format!("{:20} {}, {whereabouts}", entity.id, describe(entity))) + "\n"
    };
    cast.entities().iter().map(line).collect()
}
