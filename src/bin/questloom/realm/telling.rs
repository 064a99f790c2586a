//! A realm and its quests, put into words for the terminal.

use std::io::{self, IsTerminal};

use questloom::Point;
use questloom::quest::Reward;
use questloom::realm::{AreaId, Realm, RealmQuest, Site, Stage, StageState, Thing, ThingKind};
use questloom::region::RegionId;

use crate::failure::Outcome;
use crate::words::{self, counted, plain};

/// At a terminal, lines are broken before they pass this many letters.
const LINE_WIDTH: usize = 100;

/// The points of the compass, clockwise. North is the top of `map.png`, where z is least.
const BEARINGS: [&str; 8] = ["north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west"];

/// Within this many metres, something is at hand and has no bearing.
const AT_HAND: f32 = 2.0;

/// The text after a lead such as "  1. ". At a terminal it is broken into lines that all start below its first letter. For a
/// script it stays one line.
pub fn paragraph(lead: &str, text: &str) -> String {
    if !io::stdout().is_terminal() {
        return format!("{lead}{}\n", plain(text));
    }
    let indent = lead.chars().count();
    let mut lines = lead.to_owned();
    let mut column = indent;
    for word in plain(text).split_whitespace() {
        let letters = word.chars().count();
        if column > indent && column + 1 + letters > LINE_WIDTH {
            lines += &format!("\n{:indent$}", "");
            column = indent;
        } else if column > indent {
            lines.push(' ');
            column += 1;
        }
        lines += word;
        column += letters;
    }
    lines + "\n"
}

/// A name as it is written at the start of a sentence.
pub fn capitalised(name: &str) -> String {
    let mut letters = name.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// "45 s", "12 min", "2 h 5 min".
pub fn duration(seconds: f64) -> String {
    match seconds as u64 {
        seconds @ ..60 => format!("{seconds} s"),
        seconds @ ..3600 => format!("{} min", seconds / 60),
        seconds => format!("{} h {} min", seconds / 3600, seconds / 60 % 60),
    }
}

/// "240 m", "1.3 km".
pub fn length(metres: f32) -> String {
    if metres < 1000.0 { format!("{metres:.0} m") } else { format!("{:.1} km", metres / 1000.0) }
}

/// The metres between two positions, as the crow flies.
pub fn distance(from: Point, to: Point) -> f32 {
    (to[0] - from[0]).hypot(to[2] - from[2])
}

/// Where one position is from another, as "240 m north-east".
pub fn bearing(from: Point, to: Point) -> String {
    let metres = distance(from, to);
    if metres < AT_HAND {
        return "beside you".to_owned();
    }
    let eighths = (to[0] - from[0]).atan2(from[2] - to[2]) / std::f32::consts::FRAC_PI_4;
    format!("{} {}", length(metres), BEARINGS[(eighths.round() as i32).rem_euclid(8) as usize])
}

/// The same from the player. What is in another area has no bearing.
pub fn bearing_from(realm: &Realm, player: &Thing, area: AreaId, to: Point) -> String {
    match area == player.area {
        true => bearing(player.position, to),
        false => format!("in {}", realm.areas()[area as usize].name),
    }
}

/// Money has no name here, since that depends on the setting.
pub fn pay(Reward { coins, experience, .. }: Reward) -> String {
    if coins == 0 { format!("{experience} experience") } else { format!("{coins} in pay and {experience} experience") }
}

/// A region's own site, which is the first that is in it.
pub fn site_of(realm: &Realm, region: RegionId) -> &Site {
    realm.sites().iter().find(|site| site.region == region).expect("every region has a site")
}

/// A few lines that sum a new realm up.
pub fn summary(realm: &Realm) -> String {
    let map = realm.map();
    let mut things = realm.things();
    things.retain(|thing| thing.area == 0);
    let count = |kind| things.iter().filter(|thing| thing.kind == kind).count();
    let people = count(ThingKind::Person);
    let beyond = match realm.areas().len() - 1 {
        0 => String::new(),
        count => format!(" Portals lead to {}.", counted(count, "more area")),
    };
    let contents = format!(
        "{people} {}, {}, {} and {} at {}.{beyond} You start in {}.",
        if people == 1 { "person" } else { "people" },
        counted(count(ThingKind::Creature), "creature"),
        counted(count(ThingKind::Item), "item"),
        counted(count(ThingKind::Fixture), "fixture"),
        counted(realm.sites().iter().filter(|site| site.area == 0).count(), "site"),
        site_of(realm, map.graph().spawn().id).name,
    );
    let kind = capitalised(map.kind().name());
    format!("{kind}, seed {}: {}\n{}", realm.seed(), words::size(map), paragraph("", &contents))
}

/// An offer as a player would meet it: who has it and where, what they say, the stages and the pay.
pub fn offer(realm: &Realm, quest: &RealmQuest) -> Outcome<String> {
    let giver = realm.thing(&quest.giver)?;
    let mut text = paragraph("◆ ", &format!("{} ({})", quest.title, pay(quest.reward)));
    let whereabouts = whereabouts(realm, &giver.name, giver.region);
    let bearing = bearing_from(realm, &realm.thing("player")?, giver.area, giver.position);
    text += &paragraph("  ", &format!("{}, {bearing}:", capitalised(&whereabouts)));
    text += &paragraph("  “", &format!("{}”", quest.speech.offer));
    for (number, stage) in (1..).zip(known_stages(quest)) {
        text += &paragraph(&format!("    {number}. "), &stage_text(stage));
    }
    Ok(text)
}

/// An offer in short: its title, who has it and what they say.
pub fn mention(realm: &Realm, quest: &RealmQuest) -> Outcome<String> {
    let giver = capitalised(&realm.thing(&quest.giver)?.name);
    Ok(paragraph("◇ ", &format!("{}. {giver}: “{}”", quest.title, quest.speech.offer)))
}

/// A name with the region that its bearer is in, unless the name says that already.
pub fn whereabouts(realm: &Realm, name: &str, region: RegionId) -> String {
    let place = &site_of(realm, region).name;
    if name.ends_with(&**place) { name.to_owned() } else { format!("{name} in {place}") }
}

/// The stages that the player knows of. A tale keeps the later ones to itself, since some of them never open.
pub fn known_stages(quest: &RealmQuest) -> impl Iterator<Item = &Stage> {
    quest.stages.iter().filter(|stage| quest.details.is_some() || stage.state != StageState::Waiting)
}

pub fn stage_text(stage: &Stage) -> String {
    let bonus = stage.bonus.as_ref().map(|bonus| format!(" Bonus: {} (+{} in pay)", bonus.text, bonus.coins));
    let optional = if stage.is_optional { " (optional)" } else { "" };
    format!("{}{optional}{}", if stage.log.is_empty() { &stage.text } else { &stage.log }, bonus.unwrap_or_default())
}

/// What stands above a quest's part of a transcript, after an empty line.
pub fn heading(number: usize, quest: &RealmQuest) -> String {
    format!("\n{}", paragraph("◆ ", &format!("Quest {number}: {}", quest.title)))
}
