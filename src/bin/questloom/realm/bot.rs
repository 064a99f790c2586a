//! A player who follows hints. It uses only the calls that a game has, walks to every position cell by cell, and takes portals.
//!
//! The tests play with it too, so it needs nothing else of the tool's.

use questloom::journal::QuestState;
use questloom::map::Moves;
use questloom::quest::QuestId;
use questloom::realm::{AreaId, Choice, Conversation, Event, EventKind, Hint, Portal, Realm, Remark, Thing};
use questloom::region::RegionId;
use questloom::{Id, Point, Result, Text};

/// How fast it walks, in metres a second.
const SPEED: f32 = 4.0;

/// How long it takes over anything that it chooses to do, in seconds.
const DEED_SECONDS: f64 = 3.0;

/// Within this many metres of where it is going, nothing stops it.
const IN_SIGHT: f32 = 60.0;

/// With no work to be had, it waits this many seconds at a time, and gives up after so many waits.
const WAIT_SECONDS: f64 = 120.0;
const MAX_WAITS: usize = 60;

/// No quest takes this many hints.
const MAX_HINTS: usize = 2000;

/// Something that the bot did, heard or was told by the realm.
pub enum Entry {
    /// It walked so many metres to the thing, the site or the portal of this name.
    Walked(Text, f32),
    /// It was stopped on its way there, after so many metres.
    Stopped(Text, f32),
    /// It made the choice with these words, and passed those others over.
    Chose(Text, Vec<Text>),
    Heard(Remark),
    Event(Box<Event>),
}

/// A thing, a site or a portal to go to.
#[derive(Clone)]
pub struct Target {
    pub id: String,
    pub name: Text,
    pub region: RegionId,
    pub position: Point,
}

pub struct Bot {
    pub realm: Realm,
    /// All that has happened since the caller last emptied it.
    pub log: Vec<Entry>,
    /// The ending that it works towards, for as long as its quest can come to that.
    pub ending: Option<Id>,
}

impl Bot {
    pub fn new(realm: Realm) -> Self {
        let mut bot = Self { realm, log: Vec::new(), ending: None };
        bot.take_events();
        bot
    }

    /// Moves the realm's events into the log.
    pub fn take_events(&mut self) {
        while let Some(event) = self.realm.poll() {
            self.log.push(Entry::Event(Box::new(event)));
        }
    }

    /// Goes to the giver of the nearest offer that it can walk to, hears them out and accepts. It waits for an offer if
    /// there is none, and returns `None` if none comes.
    pub fn take_work(&mut self) -> Result<Option<QuestId>> {
        for _ in 0..MAX_WAITS {
            let offers = self.realm.quests().into_iter().filter(|quest| quest.state == QuestState::Offered);
            let hops_to = |giver: &str| Some(self.path_to(self.find(giver).ok()?.region)?.len());
            match offers.filter_map(|quest| Some((hops_to(&quest.giver)?, quest.id))).min() {
                Some((_, quest)) if self.take_offer(quest)? => return Ok(Some(quest)),
                Some(_) => {}
                None => self.realm.advance(WAIT_SECONDS)?,
            }
            self.take_events();
        }
        Ok(None)
    }

    /// Goes to the giver of an offer, hears them out and accepts it, and settles on one of its endings. Returns false if
    /// no way leads there, or if the offer has lapsed by then.
    pub fn take_offer(&mut self, quest: QuestId) -> Result<bool> {
        let offer = self.realm.quest(quest)?;
        let giver = self.find(&offer.giver)?;
        let Some(path) = self.path_to(giver.region) else { return Ok(false) };
        self.go(&path, &giver)?;

        let Ok(mut choices) = self.realm.choices(&giver.id) else { return Ok(false) };
        if choices.iter().any(|choice| choice.id == "talk") {
            choices = self.choose(&giver.id, "talk")?.choices;
        }
        let is_accept = |choice: &Choice| choice.verb == "accept" && choice.quest == Some(quest);
        let Some(accept) = choices.into_iter().find(is_accept) else { return Ok(false) };
        self.log.push(Entry::Chose(accept.text, Vec::new()));
        self.answer(&giver.id, &accept.id)?;
        self.ending = offer.endings.get(quest as usize % offer.endings.len().max(1)).map(|ending| ending.id.clone());
        Ok(true)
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
        let hint = self.hint(quest)?;
        if !self.walk(&hint.target, &hint.way, hint.position, Some(quest))? {
            return Ok(());
        }

        // Whatever happened on the way may have changed what is to be done.
        if self.realm.quest(quest).is_ok() {
            let now = self.hint(quest)?;
            if let Some(choice) = now.choice.filter(|_| now.target == hint.target) {
                self.choose(&now.target, &choice)?;
                self.realm.advance(DEED_SECONDS)?;
                self.take_events();
            }
        }
        Ok(())
    }

    fn hint(&self, quest: QuestId) -> Result<Hint> {
        self.realm.hint_towards(quest, self.ending.as_deref()).or_else(|_| self.realm.hint(quest))
    }

    /// Picks one of the choices in a thing's menu.
    fn choose(&mut self, thing: &str, choice: &str) -> Result<Conversation> {
        let (chosen, others): (Vec<Choice>, _) =
            self.realm.choices(thing)?.into_iter().partition(|listed| listed.id == choice);
        if let Some(chosen) = chosen.into_iter().next() {
            let is_rival = |other: &Choice| choice != "talk" && other.id.starts_with("reply");
            self.log.push(Entry::Chose(chosen.text, others.into_iter().filter(is_rival).map(|it| it.text).collect()));
        }
        self.answer(thing, choice)
    }

    pub fn answer(&mut self, thing: &str, choice: &str) -> Result<Conversation> {
        let conversation = self.realm.choose(thing, choice)?;
        self.log.extend(conversation.lines.iter().cloned().map(Entry::Heard));
        self.take_events();
        Ok(conversation)
    }

    /// The thing, the site or the portal with this id.
    pub fn find(&self, id: &str) -> Result<Target> {
        let realm = &self.realm;
        let site = realm.sites().iter().find(|site| site.id == id);
        let site = site.map(|site| (site.id.clone(), site.name.clone(), site.region, site.position));
        let portal = realm.portals().iter().find(|portal| portal.id == id);
        let portal = portal.map(|portal| (portal.id.clone(), portal.name.clone(), portal.region, portal.position));
        let thing = || realm.thing(id).map(|thing| (thing.id, thing.name, thing.region, thing.position));
        let (id, name, region, position) = site.or(portal).map_or_else(thing, Ok)?;
        Ok(Target { id, name, region, position })
    }

    /// The regions from the player's to another, if a way leads there through no lock.
    pub fn path_to(&self, region: RegionId) -> Option<Vec<RegionId>> {
        let graph = self.realm.graph();
        let locked: Vec<usize> = (0..graph.edges().len()).filter(|&edge| graph.edges()[edge].lock.is_some()).collect();
        Some(graph.shortest_path(self.realm.thing("player").ok()?.region, region, &locked).ok()?.regions)
    }

    /// Goes along a path of regions to a target, and takes the portals on the way.
    pub fn go(&mut self, path: &[RegionId], target: &Target) -> Result<()> {
        let mut way = Vec::new();
        for (index, hop) in path.windows(2).enumerate() {
            let portals = self.realm.portals();
            let comes_out =
                |portal: &&Portal| portals.iter().any(|exit| exit.id == portal.exit && exit.region == hop[1]);
            if let Some(portal) = portals.iter().filter(|portal| portal.region == hop[0]).find(comes_out).cloned() {
                self.walk(&portal.id, &std::mem::take(&mut way), portal.position, None)?;
                self.choose(&portal.id, "travel")?;
            } else if self.realm.map().cells().is_none() && index + 2 < path.len() {
                // With no ground to walk on, it goes from the middle of one region to the next.
                way.extend(self.realm.sites().iter().find(|site| site.region == hop[1]).map(|site| site.position));
            }
        }
        self.walk(&target.id, &way, target.position, None).map(drop)
    }

    /// Walks by way of some spots to a target's position in the player's area, and reports each step. Returns false if it
    /// stopped short, because something happened in the quest that it walks for.
    fn walk(&mut self, target: &str, way: &[Point], end: Point, quest: Option<QuestId>) -> Result<bool> {
        let Ok(Target { name, .. }) = self.find(target) else { return Ok(true) };
        let Thing { area, position: mut here, .. } = self.realm.thing("player")?;
        let set_out = self.log.len();
        let is_news = |entry: &Entry| matches!(entry, Entry::Event(event) if event.kind == EventKind::StageBegun && event.quest == quest);
        let mut metres = 0.0;
        for &goal in way.iter().chain([&end]) {
            for step in self.steps_between(area, here, goal)? {
                let length = distance(here, step);
                let known = self.log.len();
                self.realm.move_player(area, step)?;
                self.realm.advance(f64::from(length / SPEED))?;
                self.take_events();
                metres += length;
                here = step;
                if distance(here, end) > IN_SIGHT && self.log[known..].iter().any(is_news) {
                    self.log.insert(set_out, Entry::Stopped(name, metres));
                    return Ok(false);
                }
            }
        }
        if metres > 0.0 {
            self.log.insert(set_out, Entry::Walked(name, metres));
        }
        Ok(true)
    }

    /// The cells from one position to another, past no door that is still locked. A graph has no ground, and is crossed
    /// in a stride.
    fn steps_between(&self, area: AreaId, from: Point, to: Point) -> Result<Vec<Point>> {
        let area = &self.realm.areas()[area as usize];
        let Some(map) = area.map.as_ref().filter(|map| map.cells().is_some() && from != to) else {
            return Ok(vec![to]);
        };
        let mut locked = Vec::new();
        if let Some(level) = map.level() {
            let graph = self.realm.graph();
            let is_locked = |&edge: &usize| {
                let ends =
                    [map.graph().edges()[edge].from, map.graph().edges()[edge].to].map(|id| area.first_region + id);
                graph.edges().iter().any(|now| [now.from, now.to] == ends && now.lock.is_some())
            };
            locked.extend(level.doors().iter().filter_map(|door| door.edge).filter(is_locked));
        }
        let mut steps = map.walk([from[0], from[2]], [to[0], to[2]], Moves::Diagonal, &locked)?;
        // The walk is from the middle of one cell to the middle of another.
        steps.pop();
        Ok(steps.into_iter().skip(1).chain([to]).collect())
    }
}

fn distance(from: Point, to: Point) -> f32 {
    (0..3).map(|axis| (to[axis] - from[axis]).powi(2)).sum::<f32>().sqrt()
}
