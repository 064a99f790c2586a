//! What the player of a realm sees: numbered lists of things, sites and choices, their bag and their quests.

use questloom::journal::QuestState;
use questloom::realm::{Choice, Realm, RealmQuest, StageState, Thing, ThingKind};

use crate::failure::Outcome;
use crate::realm::telling::{self, bearing, capitalised, distance, paragraph, site_of};
use crate::words::counted;

/// The most lines under each heading of `look`, unless the player asks for all.
const MOST_LISTED: usize = 12;

/// What typing a number does.
#[derive(Clone)]
pub enum Pick {
    /// Goes to the thing or the site with this id.
    Target(String),
    /// Makes a choice with the thing of this id.
    Choice(String, Choice),
}

/// Text with numbered lines, and what each number does.
#[derive(Default)]
pub struct Menu {
    pub text: String,
    pub picks: Vec<Pick>,
}

impl Menu {
    fn add(&mut self, line: &str, pick: Pick) {
        self.picks.push(pick);
        self.text += &paragraph(&format!("{:4}. ", self.picks.len()), &capitalised(line));
    }

    /// Adds a heading, and up to `most` lines that each lead to the thing or the site of their id.
    fn add_targets(&mut self, heading: &str, lines: Vec<(String, String)>, most: usize) {
        if !lines.is_empty() {
            self.text += &format!("{heading}:\n");
        }
        let left_out = lines.len().saturating_sub(most);
        for (line, id) in lines.into_iter().take(most) {
            self.add(&line, Pick::Target(id));
        }
        if left_out > 0 {
            self.text += &format!("      and {left_out} more, which `look all` lists\n");
        }
    }
}

/// Where the player is, where their quests lead, who has work, what is in their region, and the ways out of it.
pub fn look(realm: &Realm, lists_all: bool) -> Outcome<Menu> {
    let player = realm.thing("player")?;
    let most = if lists_all { usize::MAX } else { MOST_LISTED };
    let line =
        |name: &str, position, id: &str| (format!("{name}, {}", bearing(player.position, position)), id.to_owned());
    let place = &site_of(realm, player.region).name;
    let clock = telling::duration(realm.time());
    let mut menu =
        Menu { text: paragraph("", &format!("You are in {place}, {clock} into the game.")), picks: Vec::new() };

    let markers = realm.markers().into_iter();
    let tasks = markers.map(|marker| {
        let portal = realm.portals().iter().find(|portal| Some(&portal.id) == marker.portal.as_ref());
        let by_way_of = portal.map(|portal| format!("by {}, ", portal.name)).unwrap_or_default();
        let line = format!("{} ({by_way_of}{})", marker.text, bearing(player.position, marker.waypoint));
        (line, marker.portal.unwrap_or(marker.target))
    });
    menu.add_targets("Your tasks", tasks.collect(), most);

    // Those with work are listed wherever they are, and all else only in the player's region.
    let mut things = realm.things();
    things.retain(|thing| thing.holder.is_none() && (thing.offer.is_some() || thing.region == player.region));
    things.sort_unstable_by_key(|thing| {
        (thing.area != player.area, distance(player.position, thing.position).to_bits(), thing.id.clone())
    });
    let (givers, others): (Vec<Thing>, Vec<Thing>) = things.into_iter().partition(|thing| thing.offer.is_some());
    let whereabouts = |giver: &Thing| match giver.region == player.region {
        true => giver.name.to_string(),
        false => telling::whereabouts(realm, &giver.name, giver.region),
    };
    let givers = givers.iter().map(|giver| {
        let bearing = telling::bearing_from(realm, &player, giver.area, giver.position);
        (format!("{}, {bearing}", whereabouts(giver)), giver.id.clone())
    });
    menu.add_targets("With work to offer", givers.collect(), most);
    for (heading, of_people) in [("People here", true), ("Also here", false)] {
        let listed = others.iter().filter(|thing| (thing.kind == ThingKind::Person) == of_people);
        menu.add_targets(
            heading,
            listed.map(|thing| line(&described(thing), thing.position, &thing.id)).collect(),
            most,
        );
    }

    // The portals and sites of this region come before the regions next to it.
    let portals = realm.portals().iter().filter(|portal| portal.region == player.region);
    let mut places: Vec<_> = portals.map(|portal| line(&portal.name, portal.position, &portal.id)).collect();
    let in_region = realm.sites().iter().filter(|site| site.region == player.region).skip(1);
    places.extend(in_region.map(|site| line(&site.name, site.position, &site.id)));
    for edge in realm.graph().edges().iter().filter(|edge| edge.leads_from(player.region)) {
        let site = site_of(realm, if edge.from == player.region { edge.to } else { edge.from });
        let lock = edge.lock.as_ref().map(|key| format!(" (locked: {key})")).unwrap_or_default();
        if site.area == player.area {
            places.push(line(&format!("{}{lock}", site.name), site.position, &site.id));
        }
    }
    menu.add_targets("Places", places, most);
    Ok(menu)
}

/// A thing's name, with its statuses.
fn described(thing: &Thing) -> String {
    if thing.statuses.is_empty() {
        thing.name.to_string()
    } else {
        format!("{} ({})", thing.name, thing.statuses.join(", "))
    }
}

/// Some choices with a thing. Those that would move a quest on say so.
pub fn choices(thing: &str, choices: Vec<Choice>) -> Menu {
    let mut menu = Menu::default();
    for choice in choices {
        let is_answer = choice.verb == "accept" || choice.verb == "refuse" || choice.id.starts_with("reply");
        let note = if choice.quest.is_some() && !is_answer { " (for a quest)" } else { "" };
        let price = if choice.price > 0 { format!(" (costs {})", choice.price) } else { String::new() };
        menu.add(&format!("{}{price}{note}", choice.text), Pick::Choice(thing.to_owned(), choice));
    }
    menu
}

pub fn inventory(realm: &Realm) -> Outcome<String> {
    let names: Vec<String> = realm.carried_by("player")?.iter().map(described).collect();
    Ok(if names.is_empty() { "You carry nothing.\n".to_owned() } else { paragraph("You carry: ", &names.join(", ")) })
}

/// The quests that the player has accepted, in order of id.
pub fn accepted(realm: &Realm) -> Vec<RealmQuest> {
    realm.quests().into_iter().filter(|quest| quest.state == QuestState::Active).collect()
}

/// A quest with its pay and its stages. Those that are done are ticked, and arrows point at the open ones.
pub fn quest(quest: &RealmQuest) -> String {
    let mut text =
        paragraph("◆ ", &format!("{} (quest {}, for {})", quest.title, quest.id, telling::pay(quest.reward)));
    for stage in telling::known_stages(quest) {
        let lead = match stage.state {
            StageState::Done => "  ✓ ",
            StageState::Open => "  → ",
            _ => "  · ",
        };
        let count = if stage.count > 1 { format!(" ({} of {})", stage.done, stage.count) } else { String::new() };
        text += &paragraph(lead, &(telling::stage_text(stage) + &count));
    }
    text.extend(quest.deadline.map(|seconds| format!("  You have {} left.\n", telling::duration(seconds))));
    text
}

/// The accepted quests, and how many others are on offer.
pub fn quests(realm: &Realm) -> String {
    let accepted = accepted(realm);
    let offers = counted(realm.quests().len() - accepted.len(), "offer");
    let listed =
        if accepted.is_empty() { "You have no quest.\n".to_owned() } else { accepted.iter().map(quest).collect() };
    format!("{listed}{offers} waiting; `look` shows who has work.\n")
}
