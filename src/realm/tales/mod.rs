//! Tales as a realm tells them.
//!
//! | file | job |
//! |---|---|
//! | `offering` | chooses which tale to offer next |
//! | `casting`, `newcomers` | fill its roles with what is there, and bring in the rest |
//! | `running` | takes its ways, ends it, and mends or fails it |
//! | `detours` | casts a complication into it, and begins that |
//! | `aims` | what the player can do for it, for menus, hints and markers |
//! | `view` | it as a game sees it |
//! | `memory` | what is remembered of it, for gossip and for the tales that follow |
//!
//! The realm keeps no facts of its own for a tale. Its state is read from the things each time, so whatever changes
//! those counts: a reply, a game's report or one of the pack's rules.

mod aims;
mod casting;
mod detours;
mod memory;
mod newcomers;
mod offering;
mod running;
mod view;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

pub(super) use casting::Rigour;
use detours::Detour;
pub(super) use memory::Memories;

use super::Realm;
use super::hint::Target;
use super::store::{PLAYER_SLOT, Slot};
use crate::base::geometry::distance;
use crate::base::id::Id;
use crate::pack::Content;
use crate::pack::tales::proof::{Holder, Lot, Presence, Prover, State};
use crate::pack::tales::rules::RoleKind;
use crate::pack::tales::script::{PLAYER, Progress, Role, Script};
use crate::quest::{QuestId, Reward};
use crate::text::Text;
use crate::text::template::{Template, placeholders};

/// A tale with its cast, and how far it has come.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Telling {
    tale: Id,
    /// By role.
    cast: Vec<Actor>,
    /// The roles that have not yet come on stage. Until then their things count as having left.
    offstage: u16,
    progress: Progress,
    /// The stages whose first lines have been said.
    heard: u32,
    /// How many of the things that its open stages count were done when the game was last told.
    tally: u32,
    /// By stage, its entry in the log.
    log: BTreeMap<u8, Text>,
}

/// Who or what has a role.
#[derive(Clone, Debug, Serialize, Deserialize)]
struct Actor {
    /// The id of the site or the thing, or of each of a group.
    ids: Vec<String>,
    /// What the tale calls it.
    name: Text,
}

/// All that is kept of a quest that was made from a tale.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Run {
    main: Telling,
    detour: Option<Detour>,
    /// The usual pay, and the share of it that the ways taken have added.
    reward: Reward,
    bonus: f64,
    /// By the id of a thing, how much better or worse it will think of the player once the quest is over.
    regard: BTreeMap<String, i32>,
    way_count: u64,
    /// The seconds that it allows, and once it is accepted, when they are up.
    seconds: Option<f64>,
    due_at: Option<f64>,
}

impl Telling {
    fn script<'a>(&self, pack: &'a Content) -> &'a Script {
        &pack.scripts[&self.tale]
    }

    fn ids(&self) -> impl Iterator<Item = &String> {
        self.cast.iter().flat_map(|actor| &actor.ids)
    }

    fn is_offstage(&self, role: Role) -> bool {
        self.offstage >> role & 1 == 1
    }
}

impl Run {
    /// The complication while it lasts, and otherwise the tale itself.
    fn current(&self) -> &Telling {
        self.detour.as_ref().filter(|_| self.is_on_detour()).map_or(&self.main, |detour| &detour.telling)
    }

    fn current_mut(&mut self) -> &mut Telling {
        let is_on_detour = self.is_on_detour();
        self.detour.as_mut().filter(|_| is_on_detour).map_or(&mut self.main, |detour| &mut detour.telling)
    }

    fn is_on_detour(&self) -> bool {
        self.detour.as_ref().is_some_and(|detour| detour.has_begun && detour.telling.progress.open != 0)
    }

    fn tellings(&self) -> impl Iterator<Item = &Telling> {
        [&self.main].into_iter().chain(self.detour.iter().map(|detour| &detour.telling))
    }

    /// The ids of all its things and sites.
    pub fn ids(&self) -> impl Iterator<Item = &String> {
        self.tellings().flat_map(Telling::ids)
    }

    pub fn regard(&self) -> &BTreeMap<String, i32> {
        &self.regard
    }

    pub fn is_overdue(&self, time: f64) -> bool {
        self.due_at.is_some_and(|due_at| due_at <= time)
    }
}

impl Realm {
    pub(super) fn run_of(&self, quest: QuestId) -> Option<&Run> {
        self.play.commissions.get(&quest)?.run.as_deref()
    }

    /// The run of a quest that is known to be a tale's.
    fn run_mut(&mut self, quest: QuestId) -> &mut Run {
        self.play.commissions.get_mut(&quest).and_then(|own| own.run.as_deref_mut()).expect("the quest is a tale's")
    }

    /// Has a prover search a telling's script with the game's verbs.
    fn with_prover<T>(&self, telling: &Telling, search: impl FnOnce(Prover) -> T) -> T {
        let script = telling.script(self.pack.content());
        search(Prover { script, has_verb: &|verb| self.vocabulary.has_verb(verb), is_frugal: false })
    }

    /// The things that have a role.
    fn members(&self, telling: &Telling, role: Role) -> Vec<Slot> {
        telling.cast.get(role).map_or(vec![PLAYER_SLOT], |actor| self.slots_of(&actor.ids))
    }

    /// The site that has a role, or the first of its things that is alive, or else the first.
    fn target_of(&self, telling: &Telling, role: Role) -> Target {
        let members = self.members(telling, role);
        let thing = members.iter().find(|&&slot| !self.is_lost(slot)).or(members.first()).copied().map(Target::Thing);
        thing.or_else(|| self.target_by_id(&telling.cast[role].ids[0])).unwrap_or(Target::Thing(PLAYER_SLOT))
    }

    /// All that a tale can ask about, as it now is.
    fn state_of(&self, telling: &Telling) -> State {
        let script = telling.script(self.pack.content());
        let mut state = State { progress: telling.progress, ..State::default() };
        let mut sites = Vec::new();
        for role in (0..script.parts.len()).filter(|&role| script.kind_of(role) == RoleKind::Site) {
            let Target::Site(site) = self.target_of(telling, role) else { continue };
            let is_within_reach = self.is_within_reach(Target::Site(site));
            state.lots[role].presence = if is_within_reach { Presence::Here } else { Presence::CutOff };
            state.lots[PLAYER].sites |= u16::from(self.is_player_at(site)) << role;
            sites.push((role, self.geography.region_of_site(site)));
        }
        for role in (0..script.parts.len()).filter(|&role| script.kind_of(role) != RoleKind::Site) {
            state.lots[role] = self.lot_of(telling, role, &sites, state.lots[PLAYER].sites);
        }
        state
    }

    /// `sites` has the role and the region of each of the tale's sites, and `players_sites` those that the player is at.
    fn lot_of(&self, telling: &Telling, role: Role, sites: &[(Role, usize)], players_sites: u16) -> Lot {
        let mut members = self.members(telling, role);
        let mut statuses = members.iter().fold(u32::MAX, |all, &slot| all & self.things[slot].statuses);
        if telling.is_offstage(role) {
            return Lot { statuses, presence: Presence::Offstage, ..Lot::default() };
        }
        let has_losses = members.iter().any(|&slot| self.is_dead(slot));
        // The dead of a group have no say in where it is, and nor has what the player already carries.
        if members.iter().any(|&slot| !self.is_dead(slot) && !self.is_carried(slot)) {
            members.retain(|&slot| !self.is_dead(slot) && !self.is_carried(slot));
            statuses = members.iter().fold(u32::MAX, |all, &slot| all & self.things[slot].statuses);
        }
        if members.is_empty() || members.iter().any(|&slot| self.things[slot].is_gone()) {
            return Lot {
                statuses: if members.is_empty() { 0 } else { statuses },
                presence: Presence::Gone,
                ..Lot::default()
            };
        }

        let is_cut_off =
            |&slot: &Slot| !self.is_carried(slot) && !self.journal.reachable()[self.things.region_of(slot)];
        let presence = if members.iter().any(is_cut_off) { Presence::CutOff } else { Presence::Here };
        let holder = match self.things.holder_of(members[0]) {
            None => Holder::Nobody,
            Some(PLAYER_SLOT) => Holder::Role(PLAYER as u8),
            Some(holder) => {
                let has_holder = |actor: &Actor| actor.ids.iter().any(|id| **id == *self.things[holder].id);
                telling.cast.iter().position(has_holder).map_or(Holder::Stranger, |role| Holder::Role(role as u8))
            }
        };

        // Whoever follows the player has arrived when the player has, unless they were left behind.
        if !members.iter().all(|&slot| self.is_at_heel(slot)) {
            statuses &= !(1 << self.vocabulary.following);
        }
        let is_in = |region: usize| members.iter().all(|&slot| self.things.region_of(slot) == region);
        let in_region: u16 = sites.iter().map(|&(site, region)| u16::from(is_in(region)) << site).sum();
        let follows = statuses >> self.vocabulary.following & 1 == 1;
        Lot {
            statuses,
            sites: if follows { in_region & players_sites } else { in_region },
            presence,
            holder,
            has_losses,
        }
    }

    pub(super) fn is_player_at(&self, site: usize) -> bool {
        let [x, _, z] = self.things.spot_of(PLAYER_SLOT).position;
        let site = &self.geography.sites[site];
        // A game may give the height of the feet, of the eyes, or none at all.
        distance([x, site.position[1], z], site.position) <= site.radius && site.region == self.journal.region()
    }

    /// What each of a line's placeholders stands for, by its name.
    fn words_for<'a>(&self, telling: &Telling, line: &'a Template) -> Vec<(&'a str, Text)> {
        let script = telling.script(self.pack.content());
        let mut words: Vec<(&str, Text)> = Vec::new();
        for placeholder in placeholders(line) {
            let (role, form) = placeholder.split_once('.').unwrap_or((placeholder, ""));
            let Some(role) = script.role(role).filter(|&role| role < telling.cast.len()) else { continue };
            let Actor { ids, name } = &telling.cast[role];
            let word = match &*form.to_ascii_lowercase() {
                "first" => Text::plain(name.split(' ').next().unwrap_or_default()),
                "last" => Text::plain(name.rsplit(' ').next().unwrap_or_default()),
                "full" if ids.len() == 1 => self.name_by_id(&ids[0]).unwrap_or_default(),
                "place" => self.geography.own_site(self.region_of_target(self.target_of(telling, role))).name.clone(),
                _ => name.clone(),
            };
            if !words.iter().any(|(known, _)| known.eq_ignore_ascii_case(placeholder)) {
                words.push((placeholder, word));
            }
        }
        words
    }

    /// Fills one of a tale's lines in.
    fn fill(&self, telling: &Telling, line: &Template) -> Text {
        line.say(&self.words_for(telling, line).iter().map(|(name, word)| (*name, word)).collect::<Vec<_>>())
    }

    /// Whether a run from a save can be played with no index out of range.
    pub(super) fn can_run(&self, run: &Run) -> bool {
        let scripts = &self.pack.content().scripts;
        let is_sound = |telling: &Telling| {
            let Some(script) = scripts.get(&telling.tale) else { return false };
            let suits = |(role, actor): (Role, &Actor)| {
                let is_of_kind = |id: &String| match (script.kind_of(role), self.target_by_id(id)) {
                    (RoleKind::Site, target) => matches!(target, Some(Target::Site(_))),
                    (kind, Some(Target::Thing(slot))) => {
                        let record = &self.things[slot];
                        record.kind == kind.into()
                            && slot != PLAYER_SLOT
                            && (record.is_gone() || !telling.is_offstage(role))
                    }
                    _ => false,
                };
                !actor.ids.is_empty() && actor.ids.iter().all(is_of_kind)
            };
            telling.cast.len() == script.parts.len()
                && telling.cast.iter().enumerate().all(suits)
                && u64::from(telling.progress.open) >> script.stages.len() == 0
                && telling.offstage >> script.parts.len() == 0
                && telling.progress.ending.is_none_or(|ending| usize::from(ending) < script.endings.len())
        };
        run.tellings().all(is_sound)
            && run.main.progress.ending.is_none()
            && self.pack.content().tales[&run.main.tale].fits.is_none()
            && run.detour.as_ref().is_none_or(|detour| usize::from(detour.stage) < scripts[&run.main.tale].stages.len())
    }
}
