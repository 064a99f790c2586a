//! A player who follows hints. It uses only the calls that a game has, and walks to every position cell by cell.
//!
//! The tests play with it too, so it needs nothing else of the tool's.

use questloom::journal::QuestState;
use questloom::map::Moves;
use questloom::quest::QuestId;
use questloom::realm::{Conversation, Event, Realm};
use questloom::{Point, Result, Text};

/// How fast it walks, in metres a second.
const SPEED: f32 = 4.0;

/// How long it takes over anything that it chooses to do, in seconds.
const DEED_SECONDS: f64 = 3.0;

/// With no work to be had, it waits this many seconds at a time, and gives up after so many waits.
const WAIT_SECONDS: f64 = 120.0;
const MAX_WAITS: usize = 60;

/// No quest takes this many hints.
const MAX_HINTS: usize = 2000;

/// Something that the bot did, heard or was told by the realm.
pub enum Entry {
    /// It walked so many metres to the thing or the site of this name.
    Walked(Text, f32),
    /// It made the choice with these words.
    Chose(Text),
    /// The thing of this name said something.
    Heard(Text, Text),
    Event(Box<Event>),
}

pub struct Bot {
    pub realm: Realm,
    /// All that has happened since the caller last emptied it.
    pub log: Vec<Entry>,
}

impl Bot {
    pub fn new(realm: Realm) -> Self {
        let mut bot = Self { realm, log: Vec::new() };
        bot.take_events();
        bot
    }

    /// Moves the realm's events into the log.
    pub fn take_events(&mut self) {
        while let Some(event) = self.realm.poll() {
            self.log.push(Entry::Event(Box::new(event)));
        }
    }

    /// Goes to the giver of the oldest offer that it can walk to, hears them out and accepts. It waits for an offer if
    /// there is none, and returns `None` if none comes.
    pub fn take_work(&mut self) -> Result<Option<QuestId>> {
        for _ in 0..MAX_WAITS {
            let mut offers = self.realm.quests().into_iter().filter(|quest| quest.state == QuestState::Offered);
            let Some((giver, way)) = offers.find_map(|quest| Some((quest.giver.clone(), self.way_to(&quest.giver)?)))
            else {
                self.realm.advance(WAIT_SECONDS)?;
                self.take_events();
                continue;
            };
            let position = self.realm.thing(&giver)?.position;
            self.walk(&giver, &way, position)?;

            // The offer may have lapsed on the way, and its giver may have left.
            let Ok(choices) = self.realm.choices(&giver) else { continue };
            let choices = if choices.iter().any(|choice| choice.id == "talk") {
                self.choose(&giver, "talk")?.choices
            } else {
                choices
            };
            if let Some(accept) = choices.into_iter().find(|choice| choice.verb == "accept") {
                self.log.push(Entry::Chose(accept.text));
                self.answer(&giver, &accept.id)?;
                return Ok(accept.quest);
            }
        }
        Ok(None)
    }

    /// Follows a quest's hints until it ends. Returns false if they seem to go round in a circle.
    pub fn finish(&mut self, quest: QuestId) -> Result<bool> {
        for _ in 0..MAX_HINTS {
            if self.realm.quest(quest).is_err() {
                return Ok(true);
            }
            self.follow_hint(quest)?;
        }
        Ok(false)
    }

    /// Does the next thing for an accepted quest.
    pub fn follow_hint(&mut self, quest: QuestId) -> Result<()> {
        let hint = self.realm.hint(quest)?;
        self.walk(&hint.target, &hint.way, hint.position)?;

        // Whatever happened on the way may have changed what is to be done.
        if self.realm.quest(quest).is_ok() {
            let now = self.realm.hint(quest)?;
            if let Some(choice) = now.choice.filter(|_| now.target == hint.target) {
                self.choose(&now.target, &choice)?;
                self.realm.advance(DEED_SECONDS)?;
                self.take_events();
            }
        }
        Ok(())
    }

    /// Picks one of the choices in a thing's menu.
    fn choose(&mut self, thing: &str, choice: &str) -> Result<Conversation> {
        let listed = self.realm.choices(thing)?.into_iter().find(|listed| listed.id == choice);
        self.log.extend(listed.map(|listed| Entry::Chose(listed.text)));
        self.answer(thing, choice)
    }

    pub fn answer(&mut self, thing: &str, choice: &str) -> Result<Conversation> {
        let name = self.realm.thing(thing)?.name;
        let conversation = self.realm.choose(thing, choice)?;
        self.log.extend(conversation.lines.iter().map(|line| Entry::Heard(name.clone(), line.clone())));
        self.take_events();
        Ok(conversation)
    }

    /// A spot in each region on the way to a thing or a site, if a way leads there through no lock.
    pub fn way_to(&self, thing: &str) -> Option<Vec<Point>> {
        let graph = self.realm.graph();
        let locked: Vec<usize> = (0..graph.edges().len()).filter(|&edge| graph.edges()[edge].lock.is_some()).collect();
        let site = self.realm.sites().iter().find(|site| site.id == thing).map(|site| site.region);
        let [from, to] = ["player", thing].map(|id| self.realm.thing(id).map(|thing| thing.region).ok().or(site));
        let regions = graph.shortest_path(from?, to?, &locked).ok()?.regions;
        let between = regions.get(1..regions.len() - 1).unwrap_or_default();
        // A region's own site is the first that is in it.
        between
            .iter()
            .map(|&region| Some(self.realm.sites().iter().find(|site| site.region == region)?.position))
            .collect()
    }

    /// Walks by way of some spots to a target's position, and reports each step.
    pub fn walk(&mut self, target: &str, way: &[Point], end: Point) -> Result<()> {
        let site = self.realm.sites().iter().find(|site| site.id == target);
        let name =
            site.map_or_else(|| self.realm.thing(target).map(|thing| thing.name), |site| Ok(site.name.clone()))?;
        let mut here = self.realm.thing("player")?.position;
        let mut metres = 0.0;
        for &goal in way.iter().chain([&end]) {
            for step in self.steps_between(here, goal)? {
                let length = (0..3).map(|axis| (step[axis] - here[axis]).powi(2)).sum::<f32>().sqrt();
                self.realm.move_player(0, step)?;
                self.realm.advance(f64::from(length / SPEED))?;
                metres += length;
                here = step;
            }
        }
        if metres > 0.0 {
            self.log.push(Entry::Walked(name, metres));
        }
        self.take_events();
        Ok(())
    }

    /// The cells from one position to another, past no door that is still locked. A graph has no ground, and is crossed
    /// in a stride.
    fn steps_between(&self, from: Point, to: Point) -> Result<Vec<Point>> {
        let map = &self.realm.areas()[0].map;
        if map.cells().is_none() || from == to {
            return Ok(vec![to]);
        }
        let is_locked = |&edge: &usize| {
            let ends = &map.graph().edges()[edge];
            self.realm
                .graph()
                .edges()
                .iter()
                .any(|now| (now.from, now.to) == (ends.from, ends.to) && now.lock.is_some())
        };
        let doors = map.level().map_or(&[][..], |level| level.doors());
        let locked: Vec<usize> = doors.iter().filter_map(|door| door.edge).filter(is_locked).collect();
        let mut steps = map.walk([from[0], from[2]], [to[0], to[2]], Moves::Diagonal, &locked)?;
        // The walk is from the middle of one cell to the middle of another.
        steps.pop();
        Ok(steps.into_iter().skip(1).chain([to]).collect())
    }
}
