//! What a realm may speak of: the game's verbs and roles, and the objectives that those leave.

use std::collections::BTreeSet;

use super::{RealmOptions, ThingKind};
use crate::base::error::{Result, ensure};
use crate::base::id::Id;
use crate::cast::EntityKind;
use crate::input::suggest::hint;
use crate::pack::quests::{Goal, Objective};
use crate::pack::realm::{DAMAGED, FOLLOWING, LOCKED};
use crate::pack::tales::proof::{Prover, State};
use crate::pack::tales::script::Trigger;
use crate::pack::{Content, Pack};

/// The roles of a level's keys and locked doors, which are made whatever roles the game has.
pub(super) const KEY: &str = "key";
pub(super) const DOOR: &str = "door";

/// The verb of taking a portal. A game without it has one area, and no ferries.
pub(super) const TRAVEL: &str = "travel";

/// The role of an arc's boss.
pub(super) const VILLAIN: &str = "villain";

/// One of a region's stocks that a realm turns into things or sites.
#[derive(Debug)]
pub(super) struct StockKind {
    pub stock: Id,
    /// The pack's group of targets that says what they are.
    pub group: Id,
    /// `None` for sites.
    pub kind: Option<ThingKind>,
}

#[derive(Debug)]
pub(super) struct Vocabulary {
    verbs: Vec<Id>,
    /// Empty if the game has a model for every role.
    roles: BTreeSet<Id>,
    pub stocks: Vec<StockKind>,
    /// The objectives that routes and arcs may draw.
    pub objectives: Vec<Id>,
    /// The pack's tales and complications that can be played.
    pub tales: Vec<Id>,
    pub ruled_out: Vec<Id>,
    /// The bits of the statuses that a realm knows.
    pub dead: u8,
    pub damaged: u8,
    pub following: u8,
    pub locked: u8,
    pub captured: Option<u8>,
}

impl Vocabulary {
    /// Checks the options' words against a realm's pack, and returns that pack without what their verbs rule out.
    pub fn of(whole: &Pack, options: &RealmOptions) -> Result<(Pack, Self)> {
        let content = whole.content();
        let all_verbs = all_verbs(content);
        check_words("verbs", &options.verbs, &all_verbs)?;
        check_words("roles", &options.roles, &all_roles(content))?;
        let can_move = options.verbs.is_empty() || options.verbs.iter().any(|verb| *verb == Goal::Visit.verb());
        ensure!(can_move, InvalidInput, "realm.verbs: needs \"move\", since every quest leads somewhere");

        let pack = if options.verbs.is_empty() { whole.clone() } else { whole.with_verbs(&options.verbs)? };
        let status = |name: &str, kind: EntityKind| content.domain.find_status(name, kind);
        let mut vocabulary = Self {
            verbs: if options.verbs.is_empty() { all_verbs.into_iter().collect() } else { options.verbs.clone() },
            roles: options.roles.iter().cloned().collect(),
            stocks: stock_kinds(content),
            objectives: Vec::new(),
            tales: Vec::new(),
            ruled_out: Vec::new(),
            dead: status("dead", EntityKind::Character)?,
            damaged: status(DAMAGED, EntityKind::Item)?,
            following: status(FOLLOWING, EntityKind::Character)?,
            locked: status(LOCKED, EntityKind::Item)?,
            captured: status("captured", EntityKind::Character).ok(),
        };
        vocabulary.sort_out_tales(content, pack.content());
        Ok((pack, vocabulary))
    }

    /// Lists the objectives that can be played, and the tales that cannot.
    fn sort_out_tales(&mut self, whole: &Content, kept: &Content) {
        let has_all = self.roles.is_empty() && self.verbs.len() == all_verbs(whole).len();
        for (id, script) in &kept.scripts {
            let prover = Prover { script, has_verb: &|verb| self.has_verb(verb), is_frugal: true };
            let can_end = || prover.reaches(&prover.begun(State::first(script)), script.all_endings());
            if has_all || script.newcomers().all(|new| self.has_role(&new.role)) && can_end() {
                self.tales.push(id.clone());
            } else {
                self.ruled_out.push(id.clone());
            }
        }
        for (id, objective) in whole.objectives.iter().filter(|(_, objective)| objective.weight > 0.0) {
            let verb = if objective.goal == Goal::Defend { Goal::Defeat } else { objective.goal }.verb();
            if target_kind(objective).is_some() && self.has_verb(verb) {
                self.objectives.push(id.clone());
            } else {
                self.ruled_out.push(format!("route.{id}").into());
            }
        }
        if !self.has_verb(Goal::Defeat.verb()) {
            self.ruled_out.extend(whole.stories.keys().map(|id| Id::from(format!("arc.{id}"))));
        }
        for (before, after) in whole.domain.grammar.strategies.iter().zip(&kept.domain.grammar.strategies) {
            if before.weight > after.weight {
                self.ruled_out.push(format!("plot.{}", before.id).into());
            }
        }
    }

    pub fn has_verb(&self, verb: &str) -> bool {
        self.verbs.iter().any(|own| *own == verb)
    }

    pub fn has_role(&self, role: &str) -> bool {
        self.roles.is_empty() || self.roles.contains(role)
    }

    /// The stock that a group's things or sites count in.
    pub fn stock_of(&self, group: &str) -> Option<&StockKind> {
        self.stocks.iter().find(|stock| stock.group == group)
    }
}

fn check_words(option: &str, words: &[Id], known: &BTreeSet<Id>) -> Result<()> {
    for word in words {
        ensure!(known.contains(word), InvalidInput, "realm.{option}: {word:.80?} is unknown; {}", hint(word, known));
    }
    Ok(())
}

pub(super) fn all_verbs(pack: &Content) -> BTreeSet<Id> {
    let of_goals = Goal::ALL.iter().map(|goal| goal.verb()).chain([TRAVEL, "steal"]).map(Id::from);
    let of_tales = pack.scripts.values().flat_map(|script| &script.ways).filter_map(|way| match &way.trigger {
        Trigger::Choice { verb, .. } => Some(verb.clone()),
        Trigger::Goal(_) => None,
    });
    of_goals.chain(of_tales).chain(pack.actions.keys().map(|action| pack.verb_of(action).clone())).collect()
}

pub(super) fn all_roles(pack: &Content) -> BTreeSet<Id> {
    let nouns = pack.targets.values().flat_map(|group| group.keys());
    let marks = pack.rooms.values().flat_map(|room| &room.marks).map(|mark| &mark.id);
    let of_tales = pack.scripts.values().flat_map(|script| script.newcomers()).map(|new| &new.role);
    pack.roles.keys().chain(of_tales).chain(nouns).chain(marks).cloned().chain([KEY.into(), DOOR.into()]).collect()
}

/// What an objective's targets are in a realm: things of a kind, or with `Some(None)`, sites. `None` if it cannot have
/// any.
fn target_kind(objective: &Objective) -> Option<Option<ThingKind>> {
    if objective.targets.is_none() || objective.takes.is_empty() {
        return None;
    }
    match objective.goal {
        Goal::Defeat => Some(Some(ThingKind::Creature)),
        Goal::Gather => Some(Some(ThingKind::Item)),
        Goal::Deliver | Goal::Escort | Goal::Talk => Some(Some(ThingKind::Person)),
        Goal::Use => Some(Some(ThingKind::Fixture)),
        Goal::Visit | Goal::Defend => Some(None),
        Goal::Observe | Goal::Capture | Goal::Free | Goal::Damage => None,
    }
}

/// Works out from the objectives what each stock is a count of.
fn stock_kinds(pack: &Content) -> Vec<StockKind> {
    let mut stocks: Vec<StockKind> = Vec::new();
    // An objective that takes one stock is the surer guide, so those come first.
    for takes_one in [true, false] {
        for objective in pack.objectives.values().filter(|objective| (objective.takes.len() == 1) == takes_one) {
            let (Some(kind), Some(group)) = (target_kind(objective), &objective.targets) else { continue };
            let is_new = |stock: &&Id| stocks.iter().all(|known| known.stock != **stock && known.group != *group);
            if let Some(stock) = objective.takes.keys().find(is_new) {
                stocks.push(StockKind { stock: stock.clone(), group: group.clone(), kind });
            }
        }
    }
    stocks
}
