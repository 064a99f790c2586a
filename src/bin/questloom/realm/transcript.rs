//! A bot's log as lines for people to read.

use questloom::Text;
use questloom::realm::EventKind;

use super::bot::Entry;
use super::telling::{capitalised, length, paragraph, pay};

/// A walk of fewer metres than this is only a few steps, and is not told of.
const SHORTEST_WALK: f32 = 10.0;

/// What the player did, heard and was told, in order.
pub fn of(log: &[Entry]) -> String {
    let mut text = String::new();
    // What a giver says comes both in the conversation and with the quest's event, and is told once.
    let mut heard: Vec<&Text> = Vec::new();
    // So do a tale's lines. They are told with their events, which have them in their place among the rest.
    let is_echoed = |words: &Text| {
        log.iter()
            .any(|entry| matches!(entry, Entry::Event(event) if event.kind == EventKind::Said && event.text == *words))
    };
    for entry in log {
        match entry {
            Entry::Walked(_, metres) if *metres < SHORTEST_WALK => {}
            Entry::Walked(name, metres) => {
                text += &paragraph("  ", &format!("You walk {} to {name}.", length(*metres)))
            }
            Entry::Stopped(name, metres) => {
                text += &paragraph("  ", &format!("You walk {} towards {name}.", length(*metres)))
            }
            Entry::Chose(choice, others) => {
                heard.clear();
                text += &paragraph("  > ", choice);
                text.extend(others.iter().map(|other| paragraph("    or: ", other)));
            }
            Entry::Heard(remark) if is_echoed(&remark.text) => {}
            Entry::Heard(remark) => {
                heard.push(&remark.text);
                text += &line(remark.speaker.is_some().then_some(&remark.name), &remark.text);
            }
            Entry::Event(event) => {
                if !event.speech.is_empty() && !heard.contains(&&event.speech) {
                    text += &paragraph("    ", &format!("The giver's word: “{}”", event.speech));
                }
                match event.kind {
                    EventKind::Changed => {
                        let opened = event.thing.iter().filter(|thing| thing.role == "door" && !thing.is("locked"));
                        text.extend(opened.map(|door| paragraph("  * ", &format!("That unlocks {}.", door.name))));
                    }
                    _ if event.text.is_empty() => {}
                    // The choice that accepted it has said so.
                    EventKind::Accepted => {}
                    EventKind::Said => text += &line(event.thing.as_ref().map(|thing| &thing.name), &event.text),
                    EventKind::StageBegun => text += &paragraph("  → ", &event.text),
                    EventKind::Done => {
                        // A quest with no tale ends with its giver's words, which have been told.
                        let ending = event.ending.iter().filter(|ending| ending.text != event.speech);
                        text.extend(ending.map(|ending| paragraph("  * ", &ending.text)));
                        text += &paragraph("  * ", &format!("{}. You earn {}.", event.text, pay(event.reward)))
                    }
                    _ => text += &paragraph("  * ", &event.text),
                }
            }
        }
    }
    text
}

/// What someone says, or else narration.
fn line(speaker: Option<&Text>, words: &Text) -> String {
    paragraph("    ", &speaker.map_or_else(|| words.to_string(), |name| format!("{}: “{words}”", capitalised(name))))
}
