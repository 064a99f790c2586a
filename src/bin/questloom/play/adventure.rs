//! What the player of a realm can type. The bot does the walking and keeps the log, so a person plays by the same calls.

use std::path::Path;

use questloom::quest::QuestId;
use questloom::realm::{Choice, EventKind, Realm};
use questloom::{Context, FileKind};

use super::surroundings::{self, Menu, Pick};
use crate::failure::{Failure, Outcome};
use crate::input::parse;
use crate::realm::bot::{Bot, Entry, Target};
use crate::realm::telling::{self, paragraph};
use crate::realm::{rehearsal, transcript};

const HELP: &str = "\
look [all]        where you are, who has work, and what is near
N                 pick a line of the latest list by its number
go NAME           go to a thing, a site or a portal, by its number, its id or a part of its name
talk NAME         walk to someone, and talk
do [NAME]         list what you can do with a thing, or with what you carry
inventory         what you carry
quests            your quests
hint [ID]         the next useful thing to do; without an id, this and the next three mean the newest quest
next [ID]         do it
finish [ID]       follow hints to the end
abandon [ID]      give a quest up
wait [MINUTES]    let time pass
save FILE, load FILE
quit
";

/// How long `wait` waits by itself, and the longest that it may be told to, in minutes.
const USUAL_WAIT: f64 = 5.0;
const LONGEST_WAIT: f64 = 1440.0;

pub struct Adventure {
    bot: Bot,
    context: Context,
    /// What the numbers of the latest list do.
    picks: Vec<Pick>,
    /// The text that is yet to be shown to the player.
    reply: String,
}

/// Reads a saved realm.
pub fn load(path: &Path, context: &Context) -> Outcome<Realm> {
    parse(path, FileKind::Save, |bytes| Realm::load(&bytes, context))
}

impl Adventure {
    pub fn new(realm: Realm, context: Context) -> Self {
        Self { bot: Bot::new(realm), context, picks: Vec::new(), reply: String::new() }
    }

    /// Has a tale offered, and walks to its giver. The bot plays any tales that it follows on.
    pub fn start_with(&mut self, tale: &str) -> Outcome {
        let tales = self.bot.realm.pack().tales()?;
        let quest = rehearsal::lead_up_to(&mut self.bot, &tales, tale, 0, &self.context)?;
        self.walk(&self.bot.find(&self.bot.realm.quest(quest)?.giver)?)
    }

    /// Does one command, and returns all that there is to tell.
    pub fn run(&mut self, line: &str) -> Outcome<String> {
        let (verb, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        let rest = rest.trim();
        match &*verb.to_lowercase() {
            verb if verb.is_empty() || verb.starts_with('#') => {}
            "help" | "?" => self.reply += HELP,
            "look" | "l" => self.look(rest.eq_ignore_ascii_case("all"))?,
            "inventory" | "i" => self.reply += &surroundings::inventory(&self.bot.realm)?,
            "quests" | "journal" => self.reply += &surroundings::quests(&self.bot.realm),
            number if rest.is_empty() && number.parse::<usize>().is_ok() => self.pick(number)?,
            "do" if rest.is_empty() => self.list_choices("player")?,
            "do" if rest.parse::<usize>().is_ok() => self.pick(rest)?,
            "go" | "do" => self.visit(&self.find_target(rest)?)?,
            "talk" => self.talk(&self.find_target(rest)?)?,
            "hint" => self.hint(self.find_quest(rest)?)?,
            "next" | "n" => self.play(|bot, quest| bot.follow_hint(quest), rest)?,
            "finish" => self.play(|bot, quest| bot.finish(quest).map(drop), rest)?,
            "abandon" => self.play(|bot, quest| bot.realm.abandon(quest), rest)?,
            "wait" => self.wait(rest)?,
            "save" => self.reply += &super::save(Path::new(rest), self.bot.realm.save()?)?,
            "load" => {
                self.bot = Bot::new(load(Path::new(rest), &self.context)?);
                self.look(false)?;
            }
            _ => return Err(Failure::bad_input(format!("there is no command {verb:.40?}; `help` lists them"))),
        }
        self.tell_log();
        Ok(std::mem::take(&mut self.reply))
    }

    /// Tells of all that has happened since the last call. A route, an arc or a plot that is accepted or has
    /// changed is shown whole.
    fn tell_log(&mut self) {
        self.bot.take_events();
        let log = std::mem::take(&mut self.bot.log);
        self.reply += &transcript::of(&log);
        for entry in log {
            if let Entry::Event(event) = entry
                && matches!(event.kind, EventKind::Accepted | EventKind::Mended)
                && let Some(quest) =
                    surroundings::accepted(&self.bot.realm).iter().find(|quest| Some(quest.id) == event.quest)
                && quest.details.is_some()
            {
                self.reply += &surroundings::quest(quest);
            }
        }
    }

    /// Shows a list, after whatever led up to it.
    fn show(&mut self, menu: Menu) {
        self.tell_log();
        self.reply += &menu.text;
        self.picks = menu.picks;
    }

    fn look(&mut self, lists_all: bool) -> Outcome {
        self.show(surroundings::look(&self.bot.realm, lists_all)?);
        Ok(())
    }

    fn list_choices(&mut self, thing: &str) -> Outcome {
        self.show(surroundings::choices(thing, self.bot.realm.choices(thing)?));
        if self.picks.is_empty() {
            let is_locked = self.bot.realm.thing(thing).is_ok_and(|thing| thing.is("locked"));
            self.reply += if is_locked {
                "It is locked, and you have no key to it.\n"
            } else {
                "There is nothing to do with it.\n"
            };
        }
        Ok(())
    }

    /// The line of the latest list with this number, which counts from 1.
    fn find_pick(&self, number: &str) -> Outcome<Pick> {
        let pick = number.parse().ok().and_then(|number: usize| self.picks.get(number.checked_sub(1)?));
        pick.cloned()
            .ok_or_else(|| Failure::bad_input(format!("no line is numbered {number}; `look` makes a new list")))
    }

    fn pick(&mut self, number: &str) -> Outcome {
        match self.find_pick(number)? {
            Pick::Target(id) => self.visit(&self.bot.find(&id)?),
            Pick::Choice(thing, choice) => self.choose(&thing, choice),
        }
    }

    fn choose(&mut self, thing: &str, choice: Choice) -> Outcome {
        let conversation = self.bot.answer(thing, &choice.id)?;
        // The choice comes before what it led to, and is told only if it could be made.
        self.bot.log.insert(0, Entry::Chose(choice.text, Vec::new()));
        if choice.verb == "travel" {
            return self.look(false);
        }
        self.show(surroundings::choices(thing, conversation.choices));
        Ok(())
    }

    /// What the player means by a number, an id or a name. A whole name wins over a part of one, and then the nearest.
    fn find_target(&self, typed: &str) -> Outcome<Target> {
        let typed = typed.strip_prefix("to ").unwrap_or(typed).trim();
        if typed.is_empty() {
            return Err(Failure::bad_input("name a thing or a site, or give its number from `look`"));
        }
        if typed.parse::<usize>().is_ok() {
            let (Pick::Target(id) | Pick::Choice(id, _)) = self.find_pick(typed)?;
            return Ok(self.bot.find(&id)?);
        }
        if let Ok(target) = self.bot.find(typed) {
            return Ok(target);
        }

        let realm = &self.bot.realm;
        let player = realm.thing("player")?;
        let wanted = typed.to_lowercase();
        let things = realm.things();
        let named = (realm.sites().iter().map(|site| (&site.id, &site.name, site.area, site.position)))
            .chain(realm.portals().iter().map(|portal| (&portal.id, &portal.name, portal.area, portal.position)))
            .chain(things.iter().map(|thing| (&thing.id, &thing.name, thing.area, thing.position)));
        let best =
            named.filter(|(_, name, ..)| name.to_lowercase().contains(&wanted)).min_by_key(|&(_, name, area, at)| {
                (name.to_lowercase() != wanted, area != player.area, telling::distance(player.position, at).to_bits())
            });
        let unknown = || Failure::bad_input(format!("nothing is called {typed:.40?}; `look` lists what is near"));
        Ok(self.bot.find(best.ok_or_else(unknown)?.0)?)
    }

    /// Goes to a target, while the clock runs.
    fn walk(&mut self, target: &Target) -> Outcome {
        let no_way = || Failure::cannot_be_met(format!("no open way leads to {}", target.name));
        let path = self.bot.path_to(target.region).ok_or_else(no_way)?;
        let realm = &self.bot.realm;
        // Nobody can stand in a locked door, so it is opened from its room.
        let is_shut = realm.thing(&target.id).is_ok_and(|thing| thing.is("locked"));
        let position = if is_shut { telling::site_of(realm, target.region).position } else { target.position };
        self.picks.clear();
        Ok(self.bot.go(&path, &Target { position, ..target.clone() })?)
    }

    /// Walks to a target, and then shows the choices with a thing or a portal, or the surroundings of a site.
    fn visit(&mut self, target: &Target) -> Outcome {
        self.walk(target)?;
        if self.bot.realm.choices(&target.id).is_ok() { self.list_choices(&target.id) } else { self.look(false) }
    }

    fn talk(&mut self, target: &Target) -> Outcome {
        let choices = self.bot.realm.choices(&target.id).unwrap_or_default();
        let is_mute = || Failure::cannot_be_met(format!("you cannot talk to {}", target.name));
        let talk = choices.into_iter().find(|choice| choice.id == "talk").ok_or_else(is_mute)?;
        self.walk(target)?;
        self.tell_log();
        self.choose(&target.id, talk)
    }

    /// The accepted quest whose number was typed, or else the newest.
    fn find_quest(&self, typed: &str) -> Outcome<QuestId> {
        let mut accepted = surroundings::accepted(&self.bot.realm).into_iter().map(|quest| quest.id);
        if typed.is_empty() {
            let none = || Failure::cannot_be_met("you have no quest; `look` shows who has work, and `talk` asks them");
            return accepted.next_back().ok_or_else(none);
        }
        let unknown = || Failure::bad_input(format!("{typed:.40?} is not the number of one of your `quests`"));
        accepted.find(|&id| typed.parse() == Ok(id)).ok_or_else(unknown)
    }

    /// Says what to do next, as a list of one line that leads there.
    fn hint(&mut self, quest: QuestId) -> Outcome {
        let hint = self.bot.realm.hint(quest)?;
        let target = self.bot.find(&hint.target)?;
        let whereabouts = telling::whereabouts(&self.bot.realm, &target.name, target.region);
        let bearing = telling::bearing(self.bot.realm.thing("player")?.position, hint.position);
        let text = paragraph("", &hint.text) + &paragraph("   1. ", &format!("Go to {whereabouts}, {bearing}"));
        self.show(Menu { text, picks: vec![Pick::Target(target.id)] });
        Ok(())
    }

    /// Has the bot do something about the quest whose number was typed.
    fn play(&mut self, deed: fn(&mut Bot, QuestId) -> questloom::Result<()>, quest: &str) -> Outcome {
        let quest = self.find_quest(quest)?;
        self.picks.clear();
        Ok(deed(&mut self.bot, quest)?)
    }

    fn wait(&mut self, typed: &str) -> Outcome {
        let minutes = if typed.is_empty() { Some(USUAL_WAIT) } else { typed.parse().ok() };
        let Some(minutes) = minutes.filter(|minutes| (0.0..=LONGEST_WAIT).contains(minutes)) else {
            return Err(Failure::bad_input(format!("wait from 0 to {LONGEST_WAIT} minutes, as in: wait 10")));
        };
        self.bot.realm.advance(60.0 * minutes)?;
        self.reply += &format!("You wait for {}.\n", telling::duration(60.0 * minutes));
        Ok(())
    }
}
